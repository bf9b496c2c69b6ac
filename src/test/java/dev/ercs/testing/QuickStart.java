package dev.ercs.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.condition.OS;

/** The packaged jar as the launcher runs it after {@code ercs prepare}, which halves the time of each start. */
final class QuickStart {
    private static final Path FOLDER = Run.JAR.resolveSibling("ercs-app");

    static final List<String> OPTIONS = Boolean.getBoolean("ercs.prepare") && !OS.WINDOWS.isCurrentOs()
            ? prepared()
            : List.of("-jar", Run.JAR.toString());

    private QuickStart() {}

    private static List<String> prepared() {
        ProcessBuilder launcher = new ProcessBuilder("sh", "ercs", "prepare");
        launcher.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Run run = Run.of(launcher);
        assertThat(run.status()).as(run.err()).isZero();
        return List.of(
                "-XX:SharedArchiveFile=" + FOLDER.resolve("classes.jsa"),
                "-Xlog:cds*=off",
                "-jar",
                FOLDER.resolve("ercs-app.jar").toString());
    }
}
