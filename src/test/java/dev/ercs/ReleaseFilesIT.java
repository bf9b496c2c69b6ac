package dev.ercs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.internal.engine.compiler.Product;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Json;
import dev.ercs.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** What {@code mvn -Prelease verify} makes. Only that profile runs this. */
class ReleaseFilesIT {

    private static Path unpackTo(Path folder) throws IOException {
        String name = "ercs-" + Product.version();
        try (var archive = org.apache.commons.compress.archivers.zip.ZipFile.builder()
                .setPath(Path.of("target", name + ".zip"))
                .get()) {
            for (var entry : Collections.list(archive.getEntries())) {
                Path file = folder.resolve(entry.getName());
                if (!entry.isDirectory()) {
                    Files.createDirectories(file.getParent());
                    Files.copy(archive.getInputStream(entry), file);
                    assertThat(file.toFile().setExecutable((entry.getUnixMode() & 0100) != 0))
                            .isTrue();
                }
            }
        }
        return folder.resolve(name);
    }

    @Test
    void preparingWorksInAPathWithAnAccentAndTwiceAtOnce(@TempDir Path temp) throws IOException {
        Path home = unpackTo(temp.resolve("s\u00e9curit\u00e9 a\u00e9rienne"));
        String launcher = home.resolve("ercs").toString();
        Path loaded = temp.resolve("loaded.log");
        ProcessBuilder classify = new ProcessBuilder(launcher, "classify", "examples/occurrences.csv");
        classify.environment().put("ERCS_JAVA_OPTS", "-Xlog:class+load:file=" + loaded);
        // "Top" is our archive. In such a path, Java 17 puts only its own classes there.
        String archived = "source: shared objects file (top)";

        CompletableFuture<Run> other =
                CompletableFuture.supplyAsync(() -> Run.of(new ProcessBuilder(launcher, "prepare")));
        List<Run> both = List.of(Run.of(new ProcessBuilder(launcher, "prepare")), other.join());

        assertThat(both)
                .allSatisfy(run -> assertThat(run.status()).as(run.err()).isZero());
        assertThat(both).filteredOn(run -> run.err().contains("Preparing")).hasSize(1);
        assertThat(Run.of(classify).out()).contains("SCORED");
        assertThat(loaded).content().contains(archived);

        // An upgrade may bring a jar that is older than what was prepared.
        Files.setLastModifiedTime(home.resolve("lib/ercs-app.jar"), FileTime.fromMillis(1_000_000));
        assertThat(Run.of(classify).out()).contains("SCORED");
        assertThat(loaded).content().doesNotContain(archived);
    }

    @Test
    void theArchiveRunsWhereverItIsUnpacked(@TempDir Path temp) throws IOException {
        Path home = new Amendment().manifest("edited", "2", "2021-01-01").writeTo(unpackTo(temp.resolve("a folder")));
        Path link = Files.createSymbolicLink(temp.resolve("ercs"), home.resolve("ercs"));

        Run run = Run.of(new ProcessBuilder(
                        link.toString(),
                        "classify",
                        home.resolve("examples/occurrences.csv").toString(),
                        "--format",
                        "json")
                .directory(temp.toFile()));

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.json().at("/0/ruleSet/name").asString()).isEqualTo("edited");
        assertThat(home.resolve("ercs.cmd")).content().contains("\r\n").doesNotContainPattern("[^\r]\n");
        assertEachLibraryIsAccountedFor(home);
        for (Map.Entry<String, String> jar : Map.of(
                        "sources", "dev/ercs/RuleSet.java", "javadoc", "dev/ercs/RuleSet.html")
                .entrySet()) {
            try (ZipFile zip = new ZipFile("target/ercs-" + jar.getKey() + ".jar")) {
                assertThat(zip.getEntry(jar.getValue())).isNotNull();
            }
        }
    }

    private static void assertEachLibraryIsAccountedFor(Path home) throws IOException {
        Path folder = home.resolve("third-party");
        String licences = Files.readString(folder.resolve("THIRD-PARTY.txt"));
        List<String> listed = new ArrayList<>();
        for (JsonNode library :
                Json.parse(Files.readString(folder.resolve("sbom.cdx.json"))).path("components")) {
            String name = library.path("name").asString();
            listed.add(name + "-" + library.path("version").asString() + ".jar");
            assertThat(licences).contains(":" + name + ":");
            library.path("licenses")
                    .findValuesAsString("id")
                    .forEach(id -> assertThat(folder.resolve("licenses"))
                            .as("the licence of %s; add it to licence-texts in pom.xml", name)
                            .isDirectoryContaining("glob:**/{,deprecated_}" + id + ".txt"));
        }
        try (JarFile jar = new JarFile(home.resolve("lib/ercs-app.jar").toFile())) {
            assertThat(jar.stream()
                            .map(ZipEntry::getName)
                            // Spring Boot's packager adds that one, as it does its loader.
                            .filter(name -> name.endsWith(".jar") && !name.contains("jarmode-tools"))
                            .map(name -> name.replace("BOOT-INF/lib/", "")))
                    .isNotEmpty()
                    .isSubsetOf(listed);
            assertThat(jar.getManifest().getMainAttributes().getValue("Enable-Native-Access"))
                    .isEqualTo("ALL-UNNAMED");
        }
        assertThat(folder.resolve("notices")).isDirectoryRecursivelyContaining("glob:**/poi-5*/META-INF/NOTICE");
    }
}
