package dev.ercs.internal.tables.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ercs.RuleSetException;
import dev.ercs.internal.rulesets.sweep.CheckText;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Golden;
import dev.ercs.testing.Shipped;
import dev.ercs.testing.Zips;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RuleFilesTest {
    private static final byte[] JUNK = {0, 1, 2};
    private static final List<String> CLUTTER = List.of(
            "decision-tables/~$ercs.drl.xlsx",
            "decision-tables/.~lock.ercs.drl.xlsx#",
            "rules/.DS_Store",
            "rules/._erc.drl",
            "rules/erc.drl~",
            "__MACOSX/rules/rule-set.json");

    private static Map<String, byte[]> entries(UnaryOperator<String> name) {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        RuleFiles shipped = Shipped.files();
        shipped.paths().forEach(path -> entries.put(name.apply(path), shipped.bytes(path)));
        return entries;
    }

    private static byte[] with(String name, byte[] content) throws IOException {
        Map<String, byte[]> entries = entries(path -> path);
        entries.put(name, content);
        return Zips.of(entries);
    }

    private static void assertRefused(String golden, byte[] zip) {
        assertThatThrownBy(() -> RuleFiles.fromBundle(zip, "bundle.zip"))
                .isInstanceOfSatisfying(
                        RuleSetException.class,
                        refusal -> Golden.check("bundles/" + golden, CheckText.of(refusal.problems())));
    }

    @Test
    void theJarCarriesTheCheckoutsRuleSet() {
        assertThat(RuleFiles.packaged().fingerprint()).isEqualTo(Shipped.files().fingerprint());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "./", "My rules/", "a\\b\\"})
    void clutterAndAWrappingFolderAreIgnored(String wrapper) throws IOException {
        Map<String, byte[]> entries = entries(path -> wrapper + path);
        CLUTTER.forEach(path -> entries.put(wrapper + path, JUNK));

        assertThat(RuleFiles.fromBundle(Zips.of(entries), "b").fingerprint())
                .isEqualTo(Shipped.files().fingerprint());
    }

    @Test
    void clutterInAFolderIsIgnored(@TempDir Path folder) throws IOException {
        Shipped.files().writeTo(folder);
        for (String path : CLUTTER) {
            Files.createDirectories(folder.resolve(path).getParent());
            Files.write(folder.resolve(path), JUNK);
        }
        assertThat(RuleFiles.read(folder).fingerprint())
                .isEqualTo(Shipped.files().fingerprint());
    }

    @ParameterizedTest
    @ValueSource(strings = {"../x.drl", "rules/../../x.drl", "/tmp/x.drl", "C:\\x.drl", "rules\\..\\..\\x.drl"})
    void noEntryCanPointOutside(String name) throws IOException {
        byte[] zip = with(name, JUNK);

        assertThatThrownBy(() -> RuleFiles.fromBundle(zip, "b")).hasMessageContaining("points outside the bundle");
    }

    @Test
    void bundlesPastTheLimitsAreRefused() throws IOException {
        assertRefused("too-large", new byte[Limits.BUNDLE_BYTES + 1]);
        assertRefused("unpacks-too-large", with("rules/big.txt", new byte[Limits.UNPACKED_BYTES]));
        Map<String, byte[]> many = entries(path -> path);
        IntStream.range(0, Limits.FILES).forEach(n -> many.put("rules/" + n + ".txt", JUNK));
        assertRefused("too-many-files", Zips.of(many));
    }

    @Test
    void damagedAndDoubtfulBundlesAreRefused() throws IOException {
        byte[] whole = Shipped.files().toBundle();
        assertRefused("workbook", Shipped.files().bytes(Amendment.ERCS));
        assertRefused("workbook", Arrays.copyOf(whole, whole.length - 1_000));
        whole[whole.length - 2_000] ^= 1;
        assertRefused("damaged", whole);
        assertRefused("no-manifest", Shipped.files().without(RuleFiles.MANIFEST).toBundle());
        assertRefused("two-rule-sets", with("old/" + RuleFiles.MANIFEST, JUNK));
        assertRefused("entry-twice", with("rules\\erc.drl", JUNK));
    }
}
