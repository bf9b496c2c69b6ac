package dev.ercs.benchmarks;

import dev.ercs.ErcsOccurrence;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Times whole commands, start-up included. */
final class CommandRuns {
    private static final String EXAMPLES = "examples/occurrences.csv";

    private CommandRuns() {}

    /** The README's first command builds the program. Afterwards both builds are prepared, and their caches full. */
    static void firstCommand(Scoreboard board) throws Exception {
        String name = "The first README command";
        board.atMost(
                name + ", against the release",
                Build.compare(
                        name,
                        1,
                        board,
                        build -> build.seconds(
                                Map.of(), "rules", "export", build.home().resolve("mine"))),
                0.5);
        Build.NOW.seconds(Map.of(), "prepare");
        for (Build build : Build.values()) {
            build.seconds(Map.of(), "classify", EXAMPLES);
        }
    }

    static void emptyCache(Scoreboard board) throws Exception {
        Rounds times = new Rounds();
        for (Build build : Build.values()) {
            times.add(build + ", empty cache", () -> {
                Path empty = Files.createTempDirectory(Build.WORK, "cache");
                return build.seconds(Map.of("ERCS_CACHE", empty.toString()), "classify", EXAMPLES);
            });
            times.add(build + ", full cache", () -> build.seconds(Map.of(), "classify", EXAMPLES));
        }
        times.run(6, "s", board);
        board.atMost("An empty cache, against a full one", times.ratio("NOW, empty cache", "NOW, full cache"), 1.5);
    }

    static void millionRows(ErcsOccurrence[] mix, Scoreboard board) throws Exception {
        Path in = Workload.csv(Build.WORK.resolve("in.csv"), mix, 1_000_000, 1_000_000);
        Path out = Build.WORK.resolve("out.csv");
        String name = "A million rows";
        board.atMost(
                name + ", against the release",
                Build.compare(name, 5, board, build -> {
                    // Replacing a file would also time the disk, to which the file system then flushes.
                    Files.deleteIfExists(out);
                    return build.seconds(Build.SMALL_HEAP, "classify", in, "--output", out);
                }),
                1.2);
        board.note("That is %d MB in and %d MB out.", Files.size(in) >> 20, Files.size(out) >> 20);
        Files.delete(in);
        Files.delete(out);
    }
}
