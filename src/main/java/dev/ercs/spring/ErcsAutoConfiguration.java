package dev.ercs.spring;

import dev.ercs.Classifier;
import dev.ercs.LoadOptions;
import dev.ercs.RuleSet;
import dev.ercs.follow.Follower;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.spring.FormSettings;
import dev.ercs.internal.spring.MisspeltSettings;
import dev.ercs.internal.tables.bundle.RuleFiles;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;

/** Gives a host a {@link Classifier} bean, unless it has one. It adds no route, no security and no Jackson setting. */
@AutoConfiguration
@ConditionalOnBooleanProperty(name = "ercs.enabled", matchIfMissing = true)
@EnableConfigurationProperties(ErcsProperties.class)
public final class ErcsAutoConfiguration {
    @Bean
    static BeanFactoryPostProcessor ercsSpellingCheck(Environment environment) {
        return beans -> new MisspeltSettings("ercs", ErcsProperties.class)
                .in(environment)
                .or(() -> new MisspeltSettings("ercs-form", FormSettings.class).in(environment))
                .ifPresent(message -> {
                    throw new IllegalArgumentException(message);
                });
    }

    @Bean
    @ConditionalOnMissingBean
    Classifier ercsClassifier(ErcsProperties settings, ResourceLoader resources) {
        RuleLocations locations = new RuleLocations(resources);
        LoadOptions options = LoadOptions.defaults()
                .withResultCacheSize(settings.resultCacheSize())
                .withTrustedKeys(settings.rules().trustedKeys().stream()
                        .map(locations::key)
                        .toList());
        if (settings.compileCache() != null) {
            options = options.withCompileCache(Path.of(settings.compileCache()));
        }
        String location = settings.rules().location();
        ErcsProperties.Follow follow = settings.follow();
        if (follow.url() == null) {
            if (follow.token() != null || follow.ruleSet() != null) {
                throw new IllegalArgumentException(
                        "ercs.follow has settings but no url. Set ercs.follow.url, or remove them.");
            }
            RuleSet rules =
                    RuleSetLoader.load(location == null ? RuleFiles.packaged() : locations.rules(location), options);
            rules.notices()
                    .forEach(notice ->
                            LoggerFactory.getLogger(ErcsAutoConfiguration.class).warn("{}", notice));
            return rules;
        }
        if (location != null || options.trustedKeys().isEmpty()) {
            throw new IllegalArgumentException(
                    "ercs.follow.url is set. Name the service's public key in ercs.rules.trusted-keys, and leave ercs.rules.location out.");
        }
        return Follower.builder(follow.url(), Path.of(follow.stateFolder()), options.trustedKeys())
                .token(follow.token())
                .ruleSet(follow.ruleSet())
                .pollInterval(follow.pollInterval())
                .options(options)
                .start();
    }
}
