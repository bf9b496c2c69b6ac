package dev.ercs.benchmarks;

import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsScheme;
import dev.ercs.RuleSet;
import java.util.List;

/** Runs the parts named as arguments, or all of them, from the root of the checkout. */
public final class Benchmarks {
    private static final List<String> PARTS = List.of("engine", "files", "start", "service", "http", "large", "peers");

    private Benchmarks() {}

    public static void main(String[] args) throws Exception {
        List<String> parts = args.length == 0 ? PARTS : List.of(args);
        if (!PARTS.containsAll(parts)) {
            System.err.println("The parts are: " + String.join(", ", PARTS));
            System.exit(2);
        }
        ErcsScheme scheme = RuleSet.packaged().ercs("en");
        ErcsOccurrence[] distinct = Workload.distinct(scheme);
        ErcsOccurrence[] mix = Workload.Mix.SKEWED.of(distinct);
        Scoreboard board = new Scoreboard();
        board.note(
                "Java %s, %d processors",
                Runtime.version(), Runtime.getRuntime().availableProcessors());
        if (parts.contains("engine")) {
            EngineRuns.run(scheme, distinct, board);
        }
        if (parts.contains("files")) {
            ProcessRuns.files(mix, board);
            ProcessRuns.workbooks(mix, board);
        }
        if (parts.contains("start")) {
            ProcessRuns.start(mix, board);
        }
        if (parts.contains("service")) {
            ServiceRuns.run(board);
        }
        if (parts.contains("large")) {
            ProcessRuns.large(mix, board);
        }
        if (parts.contains("peers")) {
            EngineRuns.others(scheme, distinct, board);
        }
        if (parts.contains("http")) {
            HttpRuns.run(mix, board);
        }
        board.print();
    }
}
