package dev.ercs.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ercs.testing.Service;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsIT {
    @Test
    void anotherRuleSetBecomesTheDefaultAndLoopbackCanBeClosed(@TempDir Path data, @TempDir Path rules)
            throws IOException {
        Bundles.amendment("me", "1.0.0", "2024-01-01").writeTo(rules);
        try (Service first = Service.start("--data", data, "--rules", rules)) {
            first.deploy(Bundles.plain("eu", "1.0.0", "2021-01-01"));
            assertThat(first.anonymous().score("").at("/ruleSet/name")).isEqualTo("me");
            first.kill();

            try (Service second = Service.start(
                            "--data",
                            data,
                            "--ercs.server.default-rule-set=eu",
                            "--ercs.server.open-scoring=false",
                            "--ercs.server.sign-in.failures=1",
                            "--ercs.server.sign-in.lockout=2s")
                    .sharingAccountsOf(first)) {
                second.anonymous().score("").expect(401);
                second.anonymous().as("approver", "a wrong guess").score("").expect(401);
                await().atMost(Duration.ofMinutes(1))
                        .untilAsserted(
                                () -> assertThat(second.as("approver").score("").at("/ruleSet/name"))
                                        .isEqualTo("eu"));
            }
        }
    }
}
