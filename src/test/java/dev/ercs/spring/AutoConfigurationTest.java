package dev.ercs.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ercs.Classifier;
import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsResult;
import dev.ercs.RuleSet;
import dev.ercs.internal.rulesets.load.SourceReader;
import dev.ercs.internal.spring.FormRoutes;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Shipped;
import dev.ercs.testing.SmallRules;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import tools.jackson.databind.json.JsonMapper;

class AutoConfigurationTest {
    private final ApplicationContextRunner host = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(ErcsAutoConfiguration.class, ErcsHealthAutoConfiguration.class));

    @TempDir
    Path temp;

    @Test
    void givesThePackagedRulesAndClosesThemWithTheHost() {
        AtomicReference<Classifier> bean = new AtomicReference<>();
        host.run(context -> {
            bean.set(context.getBean(Classifier.class));
            assertThat(bean.get().classify(Shipped.x4().build()).score()).isEqualTo("X4");
            assertThat(context.getBean(HealthIndicator.class).health().getDetails())
                    .containsEntry("ruleSet", Shipped.rules().id());
            assertThat(context.getBeanDefinitionNames())
                    .filteredOn(name -> name.contains("ercs"))
                    .hasSize(6);
        });
        assertThatThrownBy(() -> bean.get().classify(Shipped.x4().build())).hasMessageContaining("closed");
    }

    @Test
    void servesTheFormOnlyIfAskedTo() {
        WebApplicationContextRunner web = new WebApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(ErcsAutoConfiguration.class, FormAutoConfiguration.class));
        web.run(context -> assertThat(context).doesNotHaveBean(FormRoutes.class));
        web.withPropertyValues("ercs-form.enabled=true")
                .run(context -> assertThat(context).hasSingleBean(FormRoutes.class));
    }

    @Test
    void yieldsToTheHost() {
        Classifier own = RuleSet.packaged();
        host.withBean(Classifier.class, () -> own)
                .run(context -> assertThat(context).getBean(Classifier.class).isSameAs(own));
        host.withPropertyValues("ercs.enabled=false")
                .run(context ->
                        assertThat(context).doesNotHaveBean(Classifier.class).doesNotHaveBean(HealthIndicator.class));
        host.withClassLoader(new FilteredClassLoader(HealthIndicator.class))
                .run(context ->
                        assertThat(context).hasSingleBean(Classifier.class).doesNotHaveBean("ercsHealthIndicator"));
    }

    @Test
    void takesRulesFromAFolderABundleOrTheClassPath() throws IOException {
        Amendment own = SmallRules.amendment().manifest("own", "7", "2024-01-01");
        Path folder = own.writeTo(temp.resolve("class path/my rules"));
        Path bundle = Files.write(folder.resolveSibling("own.zip"), own.bundle());
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.getParent().toUri().toURL()}, getClass().getClassLoader())) {
            for (Object location : List.of(
                    folder, "file:" + bundle, "classpath:own.zip", "classpath:my rules", "classpath:/my rules/")) {
                host.withClassLoader(loader)
                        .withPropertyValues("ercs.rules.location=" + location)
                        .run(context -> assertThat(context.getBean(Classifier.class)
                                        .current()
                                        .id())
                                .isEqualTo(SourceReader.read(own.files()).id()));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ercs.rules.location=classpath:nowhere|Correct ercs.rules.location",
                "ercs.rules.locaton=rules.zip|Write ercs.rules.location",
                "ercs.rules.where=rules.zip|left unbound",
                "ercs.follow.url=http://127.0.0.1:1|ercs.rules.trusted-keys",
                "ercs.follow.token=secret|Set ercs.follow.url"
            })
    void aWrongSettingStopsTheHostInsteadOfScoringByOtherRules(String setting, String message) {
        host.withPropertyValues(setting)
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining(message));
    }

    @Test
    void aMisspeltVariableStopsTheHost() {
        host.withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .addFirst(new SystemEnvironmentPropertySource(
                                "systemEnvironment", Map.of("ERCS_RULES_LOCATON", "rules.zip"))))
                .run(context -> assertThat(context).getFailure().hasMessageContaining("Write ERCS_RULES_LOCATION"));
    }

    @Test
    void inputsAndResultsGoThroughEitherJacksonUnchanged() {
        ErcsOccurrence occurrence = Shipped.x4()
                .id("a")
                .date(LocalDate.of(2026, 3, 14))
                .certified(true)
                .passengerCapacity(180)
                .build();
        ErcsResult result = Shipped.rules().explain(occurrence);
        host.withConfiguration(AutoConfigurations.of(JacksonAutoConfiguration.class))
                .run(context -> {
                    JsonMapper three = context.getBean(JsonMapper.class);
                    var two = new com.fasterxml.jackson.databind.ObjectMapper().findAndRegisterModules();

                    assertThat(three.readValue(three.writeValueAsString(occurrence), ErcsOccurrence.class))
                            .isEqualTo(occurrence);
                    assertThat(three.readValue(three.writeValueAsString(result), ErcsResult.class))
                            .isEqualTo(result);
                    assertThat(two.readValue(three.writeValueAsString(occurrence), ErcsOccurrence.class))
                            .isEqualTo(occurrence);
                    assertThat(three.readValue(two.writeValueAsString(occurrence), ErcsOccurrence.class))
                            .isEqualTo(occurrence);
                    assertThat(two.readValue(two.writeValueAsString(result), ErcsResult.class))
                            .isEqualTo(result);
                });
    }
}
