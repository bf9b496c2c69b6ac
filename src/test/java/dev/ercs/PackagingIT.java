package dev.ercs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.testing.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
