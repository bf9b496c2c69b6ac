package dev.ercs.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.cli.Console;
import dev.ercs.cli.Main;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import tools.jackson.databind.JsonNode;

/** A finished run of the command. */
public record Run(int status, byte[] bytes, String err) {
    public static final Path JAR = Path.of("target", "ercs-app.jar").toAbsolutePath();

    /** The agent of {@code -Pcoverage}, if it is on. */
    static final List<String> COVERAGE = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(option -> option.contains("jacoco"))
            .toList();

    /** Runs the command in this JVM. */
    public static Run of(Object... args) {
        return withInput(new byte[0], args);
    }

    public static Run withInput(byte[] input, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                new Console(
                        new ByteArrayInputStream(input),
                        new PrintStream(out, true, StandardCharsets.UTF_8),
                        new PrintStream(err, true, StandardCharsets.UTF_8),
                        false),
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toByteArray(), err.toString(StandardCharsets.UTF_8));
    }

    /** Runs the packaged jar, which only tests named {@code *IT} can count on. */
    public static Run ofJar(Object... args) {
        return of(jar(List.of(), args));
    }

    /** Returns the command line that starts the packaged jar. */
    public static ProcessBuilder jar(List<String> jvmOptions, Object... args) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
        command.addAll(COVERAGE);
        command.addAll(jvmOptions);
        command.addAll(QuickStart.OPTIONS);
        Arrays.stream(args).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command);
    }

    /** Runs any program to its end. */
    public static Run of(ProcessBuilder program) {
        try {
            Path out = Files.createTempFile("run", ".out");
            Path err = Files.createTempFile("run", ".err");
            Process process = program.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                process.getOutputStream().close();
                assertThat(process.waitFor(10, TimeUnit.MINUTES))
                        .as("%s ends", program.command())
                        .isTrue();
                return new Run(process.exitValue(), Files.readAllBytes(out), Files.readString(err));
            } finally {
                process.destroyForcibly();
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public String out() {
        return new String(bytes, StandardCharsets.UTF_8);
    }

    public JsonNode json() {
        return Json.parse(out());
    }
}
