package dev.ercs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.testing.Run;
import dev.ercs.testing.Service;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher gives Java other options for each kind of run, and Java must take them all. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {

    @BeforeAll
    static void prepare() {
        assertThat(Run.ofJar("--version").status()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"examples/occurrences.csv", "-"})
    void theArchiveIsUsedEvenUnderAProfiler(String input, @TempDir Path temp) {
        Path loaded = temp.resolve("loaded.log");
        ProcessBuilder command =
                new ProcessBuilder("sh", "ercs", "classify", input).redirectInput(new File("examples/occurrences.csv"));
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment()
                .put(
                        "ERCS_JAVA_OPTS",
                        "-Xlog:class+load:file=" + loaded + " -XX:StartFlightRecording:filename="
                                + temp.resolve("run.jfr"));

        Run run = Run.of(command);

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("SCORED");
        assertThat(loaded).content().contains("dev.ercs.internal.engine.Engine source: shared objects file");
    }

    @Test
    void askingAboutPreparingPreparesNothing() {
        Run help = Run.of(new ProcessBuilder("sh", "ercs", "prepare", "--help"));
        Run wrong = Run.of(new ProcessBuilder("sh", "ercs", "prepare", "now"));

        assertThat(List.of(help.status(), wrong.status())).containsExactly(0, 2);
        assertThat(help.out()).startsWith("Usage: ercs prepare").isEqualTo(wrong.err());
    }

    @Test
    void theServiceStarts() {
        try (Service service = Service.launchWith(
                        command -> command.command("sh", "ercs", "serve", "--port", "0", "--watch", "."))
                .ready()) {
            assertThat(service.anonymous().get("/actuator/health").expect(200).at("/status"))
                    .isEqualTo("UP");
        }
    }
}
