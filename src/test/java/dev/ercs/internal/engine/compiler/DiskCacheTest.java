package dev.ercs.internal.engine.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ercs.ErcsResult;
import dev.ercs.LoadOptions;
import dev.ercs.RuleSet;
import dev.ercs.RuleSetException;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.rulesets.sweep.CheckText;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Golden;
import dev.ercs.testing.Shipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskCacheTest {
    @TempDir
    Path temp;

    private final AtomicInteger work = new AtomicInteger();

    private String get(Path folder, String key) {
        return new DiskCache(folder).get(String.class, key, () -> key + work.incrementAndGet());
    }

    private static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    @Test
    void keepsWorkInAFolderOfItsOwner() throws IOException {
        Path folder = temp.resolve("new/cache");

        assertThat(List.of(get(folder, "a"), get(folder, "a"), get(folder, "b")))
                .containsExactly("a1", "a1", "b2");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
                .isEqualTo("rwx------");
    }

    @Test
    void aDamagedOrSwappedEntryOnlyCostsTime() throws IOException {
        get(temp, "a");
        Path entry = entries(temp).get(0);
        byte[] content = Files.readAllBytes(entry);
        get(temp, "b");
        for (Path other : entries(temp)) {
            Files.write(other, content);
        }
        content[content.length / 2] ^= 1;
        Files.write(entry, content);

        assertThat(List.of(get(temp, "a"), get(temp, "b"), get(temp, "a"))).containsExactly("a3", "b4", "a3");
    }

    @Test
    void aFolderThatOthersCanWriteOrThatCannotBeMadeIsNotUsed() throws IOException {
        get(temp, "a");
        Files.setPosixFilePermissions(temp, PosixFilePermissions.fromString("rwxrwxrwx"));
        Path underAFile = Files.createFile(temp.resolve("file")).resolve("cache");

        assertThat(List.of(get(temp, "a"), get(underAFile, "a"), get(underAFile, "a")))
                .containsExactly("a2", "a3", "a4");
    }

    private static Object identity(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }

    @Test
    void staysBoundedAndKeepsWhatIsUsed() throws IOException {
        IntStream.range(0, 100).forEach(n -> get(temp, "old" + n));
        for (Path entry : entries(temp)) {
            Files.setLastModifiedTime(entry, FileTime.fromMillis(0));
        }
        get(temp, "old0");
        IntStream.range(0, 99).forEach(n -> get(temp, "new" + n));

        assertThat(entries(temp)).hasSize(100);
        assertThat(get(temp, "old0")).isEqualTo("old01");
    }

    @Test
    void theShippedRulesComeCompiled() throws IOException {
        LoadOptions options = LoadOptions.defaults().withCompileCache(temp);

        RuleSet.packaged(options).close();
        RuleSetLoader.load(Shipped.files(), options).close();

        assertThat(entries(temp)).isEmpty();
    }

    @Test
    void aSecondLoadAndARelabelledOneCompileNothing() throws IOException {
        LoadOptions options = LoadOptions.defaults().withCompileCache(temp);
        Amendment amended = new Amendment().weight(2, 1);
        RuleFiles files = amended.files();
        ErcsResult first;
        try (RuleSet rules = RuleSetLoader.load(files, options)) {
            first = rules.explain(Shipped.x4().build());
        }
        Map<Path, Object> written = new HashMap<>();
        for (Path entry : entries(temp)) {
            written.put(entry, identity(entry));
        }
        assertThat(written).as("its tables, and its changed row").hasSize(2);

        try (RuleSet again = RuleSetLoader.load(files, options)) {
            assertThat(again.explain(Shipped.x4().build())).isEqualTo(first);
        }
        RuleSetLoader.load(
                        amended.set("Key risk areas", "B5", "Collision aloft").files(), options)
                .close();

        assertThat(entries(temp)).hasSize(written.size() + 1);
        for (Path entry : written.keySet()) {
            assertThat(identity(entry)).isEqualTo(written.get(entry));
        }
    }

    @Test
    void aCompilePastItsTimeLimitIsRefused() {
        List<Unit> units = Unit.ofDrl(Shipped.rules().source().drl());

        assertThatThrownBy(() -> KieCompiler.compile(units, Duration.ZERO))
                .isInstanceOfSatisfying(
                        RuleSetException.class,
                        refusal -> Golden.check("checks/compile-too-slow", CheckText.of(refusal.problems())));
    }
}
