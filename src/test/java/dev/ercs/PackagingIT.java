package dev.ercs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.internal.engine.compiler.Product;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Json;
import dev.ercs.testing.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class PackagingIT {
    @Test
    void theLibraryHoldsNothingThatAHostWouldTakeForItsOwn() throws IOException {
        try (JarFile jar = new JarFile("target/ercs.jar")) {
            assertThat(jar.stream()
                            .filter(entry -> !entry.isDirectory())
                            .map(ZipEntry::getName)
                            .filter(name -> !name.startsWith("dev/ercs/") && !name.startsWith("META-INF/maven/")))
                    .containsExactlyInAnyOrder(
                            "META-INF/MANIFEST.MF",
                            "META-INF/spring-configuration-metadata.json",
                            "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports");
            assertThat(jar.getManifest().getMainAttributes().getValue("Automatic-Module-Name"))
                    .isEqualTo("dev.ercs");
            assertThat(jar.getInputStream(jar.getEntry("META-INF/spring-configuration-metadata.json")))
                    .asString(StandardCharsets.UTF_8)
                    .contains("ercs.follow.poll-interval", "Pause between polls.");
        }
    }

    @Test
    void anUnusableTemporaryFolderIsNamed(@TempDir Path temp) throws IOException {
        Path gone = Files.createFile(temp.resolve("a file")).resolve("tmp");
        // More than is held in memory.
        Path piped = Files.writeString(
                temp.resolve("piped.csv"), "assignedScore,notes\n" + ("X4," + "x".repeat(1_000) + "\n").repeat(5_000));
        Run run = Run.of(
                Run.jar(List.of("-Djava.io.tmpdir=" + gone), "classify", "-").redirectInput(piped.toFile()));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("The temporary folder " + gone).doesNotContain("\tat ");
    }

    @Test
    @DisabledIfSystemProperty(named = "quick", matches = ".*", disabledReason = "-Dquick makes no release files")
    void theArchiveRunsWhereverItIsUnpacked(@TempDir Path temp) throws IOException {
        String name = "ercs-" + Product.version();
        try (var archive = org.apache.commons.compress.archivers.zip.ZipFile.builder()
                .setPath(Path.of("target", name + ".zip"))
                .get()) {
            for (var entry : Collections.list(archive.getEntries())) {
                Path file = temp.resolve("a folder").resolve(entry.getName());
                if (!entry.isDirectory()) {
                    Files.createDirectories(file.getParent());
                    Files.copy(archive.getInputStream(entry), file);
                    assertThat(file.toFile().setExecutable((entry.getUnixMode() & 0100) != 0))
                            .isTrue();
                }
            }
        }
        Path home = new Amendment()
                .manifest("edited", "2", "2021-01-01")
                .writeTo(temp.resolve("a folder").resolve(name));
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
