package dev.ercs.server;

import dev.ercs.internal.rulesets.timeline.Deployment;
import dev.ercs.internal.rulesets.timeline.Timeline;
import dev.ercs.server.common.Settings;
import dev.ercs.server.common.TemporaryFolder;
import dev.ercs.server.scoring.RuleSupply;
import dev.ercs.server.scoring.Scoring;
import dev.ercs.server.scoring.WatchedFolder;
import dev.ercs.server.store.Database;
import dev.ercs.spring.ErcsAutoConfiguration;
import dev.ercs.spring.ErcsHealthAutoConfiguration;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** The root of the service's Spring context. The store opens its own database, the same way for the commands. */
@SpringBootApplication(
        proxyBeanMethods = false,
        exclude = {
            DataSourceAutoConfiguration.class,
            ErrorMvcAutoConfiguration.class,
            FlywayAutoConfiguration.class,
            ErcsAutoConfiguration.class,
            ErcsHealthAutoConfiguration.class,
            UserDetailsServiceAutoConfiguration.class
        })
@Import(Scoring.class)
class ServerApplication {
    @Bean
    @ConditionalOnProperty("ercs.server.watch")
    WatchedFolder watchedFolder(Settings settings) {
        return new WatchedFolder(Path.of(Objects.requireNonNull(settings.watch())), settings);
    }

    /** Trouble is DEGRADED and not DOWN, since restarting a replica that still scores would make it worse. */
    @Bean
    HealthIndicator rulesHealthIndicator(RuleSupply supply, Optional<Database> database) {
        return () -> {
            Deployment deployment = supply.deployment();
            Timeline timeline = deployment.timeline();
            List<String> troubles = troubles(supply, database);
            return Health.status(troubles.isEmpty() ? "UP" : "DEGRADED")
                    .withDetail("revision", timeline.revision())
                    .withDetail("inForce", timeline.inForce(deployment.today()))
                    .withDetail("problems", troubles)
                    .build();
        };
    }

    @Bean
    MeterBinder deploymentMetrics(RuleSupply supply, Optional<Database> database) {
        return registry -> {
            Gauge.builder(
                            "ercs.deployment.revision",
                            () -> supply.deployment().timeline().revision())
                    .description("The revision that this replica scores by")
                    .register(registry);
            Gauge.builder(
                            "ercs.deployment.problems",
                            () -> troubles(supply, database).size())
                    .description("Problems that health reports")
                    .register(registry);
            Gauge.builder("ercs.versions.loaded", supply::loadedVersions)
                    .description("Versions in memory")
                    .register(registry);
        };
    }

    private static List<String> troubles(RuleSupply supply, Optional<Database> database) {
        List<String> troubles = new ArrayList<>(supply.troubles());
        database.flatMap(Database::whyReadOnly).ifPresent(troubles::add);
        TemporaryFolder.fault().ifPresent(troubles::add);
        return troubles;
    }
}
