package dev.ercs.benchmarks;

import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsScheme;
import dev.ercs.RuleSet;
import java.util.List;

/** Runs the parts named as arguments, or else all the speeds, from the root of the checkout. */
public final class Benchmarks {
    private static final List<String> SPEEDS = List.of("start", "engine", "file", "upload");
    private static final String MEMORY = "memory";

    private Benchmarks() {}

    public static void main(String[] args) throws Exception {
        List<String> parts = args.length == 0 ? SPEEDS : List.of(args);
        if (!parts.stream().allMatch(part -> SPEEDS.contains(part) || part.equals(MEMORY))) {
            System.err.println("The parts are: " + String.join(", ", SPEEDS) + " and " + MEMORY + ".");
            System.exit(2);
        }
        ErcsScheme scheme = RuleSet.packaged().ercs("en");
        ErcsOccurrence[] distinct = Workload.distinct(scheme);
        ErcsOccurrence[] mix = Workload.skewed(distinct);
        Scoreboard board = new Scoreboard();
        board.note(
                "Java %s, %d processors",
                Runtime.version(), Runtime.getRuntime().availableProcessors());
        // Every part but the engine needs the two builds that this makes.
        if (!parts.equals(List.of("engine"))) {
            CommandRuns.firstCommand(board);
        }
        if (parts.contains("start")) {
            CommandRuns.emptyCache(board);
        }
        if (parts.contains("engine")) {
            EngineRuns.run(scheme, distinct, board);
        }
        if (parts.contains("file")) {
            CommandRuns.millionRows(mix, board);
        }
        if (parts.contains("upload")) {
            ServiceRuns.run(board);
        }
        if (parts.contains(MEMORY)) {
            MemoryRuns.run(scheme, mix, board);
        }
        board.print();
    }
}
