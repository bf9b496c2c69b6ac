package dev.ercs.benchmarks;

import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsScheme;
import java.util.function.Function;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Checks that the contenders agree, then times each under JMH. */
final class EngineRuns {
    private static final int ROUNDS = 5;

    private EngineRuns() {}

    static void run(ErcsScheme scheme, ErcsOccurrence[] distinct, Scoreboard board) throws Exception {
        Function<ErcsOccurrence, Object> ours = Contender.OURS.start(scheme);
        Function<ErcsOccurrence, Object> peer = Contender.CAMUNDA.start(scheme);
        for (ErcsOccurrence occurrence : distinct) {
            if (!Answer.of(ours.apply(occurrence)).agreesWith(Answer.of(peer.apply(occurrence)))) {
                throw new IllegalStateException("Camunda disagrees on " + occurrence);
            }
        }
        board.note("Camunda gave the same score, colour and value for all %,d assessments.", distinct.length);
        Rounds rates = new Rounds()
                .add("New assessments", () -> rate(Contender.OURS))
                .add("Camunda", () -> rate(Contender.CAMUNDA))
                .run(ROUNDS, "a second", board);
        board.atLeast("New assessments, against Camunda with JUEL", rates.ratio("New assessments", "Camunda"), 1);
    }

    private static double rate(Contender contender) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(EngineBenchmark.class.getName())
                        .param("contender", contender.name())
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getScore();
    }
}
