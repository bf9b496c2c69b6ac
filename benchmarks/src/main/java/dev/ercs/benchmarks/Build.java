package dev.ercs.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A build of the product, which is run through its own launcher. */
enum Build {
    NOW(Path.of(".")),
    RELEASE(ProcessRuns.WORK.resolve("release"));

    /** Takes one measure of one build. */
    interface Measure {
        double of(Build build) throws Exception;
    }

    final Path home;

    Build(Path home) {
        this.home = home;
    }

    List<String> command(Object... args) {
        return Stream.concat(Stream.of(home.resolve("ercs")), Stream.of(args))
                .map(String::valueOf)
                .toList();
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
