package dev.ercs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.internal.rulesets.load.CompiledRuleSet;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.rulesets.sweep.RuleSetCheck;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.testing.Service;
import dev.ercs.testing.Shipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored with an earlier release must open whole. The files in {@code stored} never change. */
class StoredFormatsIT {
    private static final Path STORED = Path.of("src/test/resources/stored");
    private static final String DIGEST = "sha256:9ef3fedda534863e2e5ef5bbf5224cd143c5369fbb49f40a558bb6beb6a302d1";

    @Test
    void aSignedBundleOfFormat1KeepsItsDigestAndItsAnswers() {
        LoadOptions trusting =
                LoadOptions.defaults().withTrustedKeys(List.of(SigningKeys.readPublic(STORED.resolve("bundle-1.pub"))));
        try (CompiledRuleSet rules = RuleSetLoader.load(RuleFiles.read(STORED.resolve("bundle-1.zip")), trusting)) {
            assertThat(rules.id()).isEqualTo(new RuleSetId("eu", "1.0.0", DIGEST));
            assertThat(RuleSetCheck.run(rules).problems()).isEmpty();
            assertThat(rules.classify(Shipped.x4().build()).numericalValue()).hasToString("100");
            assertThat(rules.classify(ErcOccurrence.of("MAJOR", "LIMITED")).index())
                    .hasToString("21");
        }
    }

    @Test
    void aDatabaseOfTheFirstReleaseKeepsItsVersionsAccountsAndAudit(@TempDir Path data) throws IOException {
        Files.copy(STORED.resolve("store-1.db"), data.resolve("ercs.db"));
        try (Service service = Service.start("--data", data)) {
            assertThat(service.anonymous().score("").at("/ruleSet/digest")).isEqualTo(DIGEST);
            assertThat(service.anonymous().score("?version=1.1.0").at("/numericalValue"))
                    .isEqualTo("120");
            assertThat(service.anonymous()
                            .as("approver", "only for this test")
                            .get("/api/v1/audit")
                            .expect(200)
                            .json()
                            .findValuesAsString("action"))
                    .containsExactly(
                            "WITHDRAW", "APPROVE", "UPLOAD", "APPROVE", "UPLOAD", "ADD_ACCOUNT", "ADD_ACCOUNT");
        }
    }
}
