package dev.ercs.internal.tables.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ercs.LoadOptions;
import dev.ercs.RuleProblem;
import dev.ercs.RuleSet;
import dev.ercs.RuleSetException;
import dev.ercs.SigningKeys;
import dev.ercs.internal.rulesets.load.SourceReader;
import dev.ercs.testing.Run;
import dev.ercs.testing.Shipped;
import dev.ercs.testing.SmallRules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyPair;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SigningTest {
    private static final KeyPair KEYS = SigningKeys.generate();

    @TempDir
    Path temp;

    @Test
    void aPackedBundleLoadsUnderItsKeyWithTheSameDigest() throws IOException {
        assertThat(Run.of("rules", "keygen", temp.resolve("k")).status()).isZero();
        for (String name : List.of("a.zip", "b.zip")) {
            assertThat(Run.of(
                                    "rules",
                                    "pack",
                                    SmallRules.folder(),
                                    "--output",
                                    temp.resolve(name),
                                    "--sign",
                                    temp.resolve("k.key"))
                            .status())
                    .isZero();
        }
        LoadOptions trusting = LoadOptions.defaults()
                .withTrustedKeys(List.of(KEYS.getPublic(), SigningKeys.readPublic(temp.resolve("k.pub"))));

        try (RuleSet rules = RuleSet.load(temp.resolve("a.zip"), trusting)) {
            assertThat(rules.id())
                    .isEqualTo(SourceReader.read(SmallRules.files()).id());
        }
        assertThat(temp.resolve("a.zip")).hasSameBinaryContentAs(temp.resolve("b.zip"));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(temp.resolve("k.key"))))
                .isEqualTo("rw-------");
        assertThat(Run.of("rules", "keygen", temp.resolve("k")).status()).isEqualTo(2);
        assertThat(Run.of(
                                "rules",
                                "pack",
                                SmallRules.folder(),
                                "--output",
                                temp.resolve("c.zip"),
                                "--sign",
                                temp.resolve("k.pub"))
                        .err())
                .contains("holds no Ed25519 private key");
    }

    @Test
    void anyChangeIsRefusedBeforeAnythingIsReadOrCompiled() {
        RuleFiles signed = Signatures.sign(Shipped.files(), KEYS.getPrivate());
        byte[] broken = "not DRL".getBytes(StandardCharsets.UTF_8);
        LoadOptions trusting = LoadOptions.defaults().withCompileCache(temp).withTrustedKeys(List.of(KEYS.getPublic()));
        Map<RuleFiles, String> refusals = Map.of(
                Shipped.files(), "UNSIGNED",
                signed.with("rules/extra.drl", broken), "BAD_SIGNATURE",
                signed.with("rules/erc.drl", broken), "BAD_SIGNATURE",
                signed.without("rules/erc.drl"), "BAD_SIGNATURE",
                signed.with(Signatures.FILE, broken), "BAD_SIGNATURE",
                Signatures.sign(signed, SigningKeys.generate().getPrivate()), "BAD_SIGNATURE");

        refusals.forEach((files, code) -> assertThatThrownBy(
                        () -> RuleSet.load(new ByteArrayInputStream(files.toBundle()), trusting))
                .isInstanceOfSatisfying(
                        RuleSetException.class,
                        refusal -> assertThat(refusal.problems())
                                .extracting(RuleProblem::code)
                                .containsExactly(code)));
        assertThat(temp).isEmptyDirectory();
    }
}
