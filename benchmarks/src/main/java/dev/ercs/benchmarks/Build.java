package dev.ercs.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A fresh copy of the product's sources, which benchmarks/run makes. It is run through its own launcher. */
enum Build {
    NOW,
    RELEASE;

    static final Path WORK = Path.of("benchmarks/target/work");
    static final Map<String, String> SMALL_HEAP = Map.of("ERCS_JAVA_OPTS", "-Xmx256m");

    /** Takes one measure of one build. */
    interface Measure {
        double of(Build build) throws Exception;
    }

    Path home() {
        return WORK.resolve(name().toLowerCase(Locale.ROOT));
    }

    List<String> command(Object... args) {
        return Stream.concat(Stream.of(home().resolve("ercs")), Stream.of(args))
                .map(String::valueOf)
                .toList();
    }

    /** Runs a command to its end, and returns how long that took. */
    double seconds(Map<String, String> environment, Object... args) throws IOException, InterruptedException {
        Path log = WORK.resolve("process.log");
        ProcessBuilder builder =
                new ProcessBuilder(command(args)).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        long start = System.nanoTime();
        if (builder.start().waitFor() != 0) {
            throw new IllegalStateException(builder.command() + " failed: " + Files.readString(log));
        }
        return (System.nanoTime() - start) / 1e9;
    }

    /** Measures both in turn. Returns now against the release. */
    static Rounds.Mean compare(String name, int rounds, Scoreboard board, Measure measure) throws Exception {
        String release = name + ", the release";
        return new Rounds()
                .add(name, () -> measure.of(NOW))
                .add(release, () -> measure.of(RELEASE))
                .run(rounds, "s", board)
                .ratio(name, release);
    }
}
