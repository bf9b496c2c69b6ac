package dev.ercs.spring;

import dev.ercs.Classifier;
import dev.ercs.internal.rulesets.timeline.UnknownVersionException;
import dev.ercs.internal.spring.FormRoutes;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;

/** Serves {@code <ercs-form>} from the host's own classifier. It adds no security, so the host's own applies. */
@AutoConfiguration
@ConditionalOnBooleanProperty("ercs-form.enabled")
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
final class FormAutoConfiguration {
    @Bean
    @ConditionalOnMissingBean
    FormRoutes ercsFormRoutes(Classifier classifier) {
        return new FormRoutes(request -> {
            if (request.getParameter("ruleSet") != null || request.getParameter("version") != null) {
                throw new UnknownVersionException(
                        "This system picks the rules by date. Take the attributes rule-set and version off <ercs-form>.");
            }
            return classifier.snapshot();
        });
    }
}
