package dev.ercs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.testing.Run;
import dev.ercs.testing.Service;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
    void aNewCheckoutNeitherPreparesNorCompilesUnlessAsked(@TempDir Path checkout, @TempDir Path cache)
            throws IOException {
        for (String part : List.of("ercs", "pom.xml", "rules", "decision-tables")) {
            FileUtils.copyToDirectory(new File(part), checkout.toFile());
        }
        Files.createDirectories(checkout.resolve("src/main"));
        Path jar = Files.copy(
                Run.JAR, Files.createDirectory(checkout.resolve("target")).resolve("ercs-app.jar"));
        Function<String, Run> ercs = args -> {
            ProcessBuilder command =
                    new ProcessBuilder("sh", checkout.resolve("ercs").toString());
            command.command().addAll(List.of(args.split(" ")));
            command.environment().put("ERCS_CACHE", cache.toString());
            return Run.of(command);
        };

        Run scored = ercs.apply("classify examples/occurrences.csv");
        Run help = ercs.apply("prepare --help");
        Run wrong = ercs.apply("prepare now");

        assertThat(List.of(scored.status(), help.status(), wrong.status())).containsExactly(0, 0, 2);
        assertThat(help.out()).startsWith("Usage: ercs prepare");
        assertThat(wrong.err()).contains(help.out());
        assertThat(Run.of("--help").out()).containsPattern("(?m)^  prepare +Makes later starts quicker");
        assertThat(jar.getParent().toFile().list()).containsExactly("ercs-app.jar");
        assertThat(cache).isEmptyDirectory();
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
