package dev.ercs.benchmarks;

import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsScheme;
import dev.ercs.LoadOptions;
import dev.ercs.benchmarks.Workload.Mix;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Checks that the contenders agree, then times each under JMH. */
final class EngineRuns {
    private static final int ROUNDS = 5;
    // The fastest of the peers.
    private static final Contender PEER = Contender.CAMUNDA_JUEL;

    private EngineRuns() {}

    static void run(ErcsScheme scheme, ErcsOccurrence[] distinct, Scoreboard board) throws Exception {
        agree(List.of(Contender.OURS_CACHE_ON, PEER), scheme, distinct, board);
        ratios(distinct, board);
    }

    /** Times the contenders that no target is about. */
    static void others(ErcsScheme scheme, ErcsOccurrence[] distinct, Scoreboard board) {
        List<Contender> others = List.of(Contender.CAMUNDA_LEGACY_FEEL, Contender.DROOLS_DMN, Contender.HAND_WRITTEN);
        agree(others, scheme, distinct, board);
        others.forEach(
                other -> board.note("Never repeating, %s: %,.0f a second", other, rate(other, Mix.NEVER_REPEATING, 1)));
    }

    private static void agree(
            List<Contender> contenders, ErcsScheme scheme, ErcsOccurrence[] distinct, Scoreboard board) {
        Answer[] ours = Arrays.stream(distinct)
                .map(Contender.OURS_CACHE_OFF.start(scheme))
                .map(Answer::of)
                .toArray(Answer[]::new);
        for (Contender contender : contenders) {
            Function<ErcsOccurrence, Object> scorer = contender.start(scheme);
            for (int i = 0; i < distinct.length; i++) {
                if (!Answer.of(scorer.apply(distinct[i])).agreesWith(ours[i])) {
                    throw new IllegalStateException(contender + " disagrees on " + distinct[i]);
                }
            }
        }
        board.note("Every contender gave the same score, colour and value for all %,d assessments.", distinct.length);
    }

    private static void ratios(ErcsOccurrence[] distinct, Scoreboard board) throws Exception {
        board.note(
                "The skewed mix has %,d distinct assessments, and the cache %,d places.",
                Arrays.stream(Mix.SKEWED.of(distinct)).distinct().count(),
                LoadOptions.defaults().resultCacheSize());
        Rounds rates = new Rounds()
                .add("Never repeating, the peer", () -> rate(PEER, Mix.NEVER_REPEATING, 1))
                .add("Never repeating", () -> rate(Contender.OURS_CACHE_OFF, Mix.NEVER_REPEATING, 1))
                .add("Never repeating, two threads", () -> rate(Contender.OURS_CACHE_OFF, Mix.NEVER_REPEATING, 2))
                .add(
                        "Never repeating, the release",
                        () -> rateOfTheRelease(Contender.OURS_CACHE_OFF, Mix.NEVER_REPEATING))
                .add("Never repeating, cache on", () -> rate(Contender.OURS_CACHE_ON, Mix.NEVER_REPEATING, 1))
                .add("Skewed, never replayed", () -> rate(Contender.OURS_CACHE_ON, Mix.SKEWED_FRESH, 1))
                .add("Skewed, the peer", () -> rate(PEER, Mix.SKEWED, 1))
                .add("Skewed", () -> rate(Contender.OURS_CACHE_ON, Mix.SKEWED, 1))
                .add("Skewed, two threads", () -> rate(Contender.OURS_CACHE_ON, Mix.SKEWED, 2))
                .add("Skewed, the release", () -> rateOfTheRelease(Contender.OURS_CACHE_ON, Mix.SKEWED))
                .run(ROUNDS, "a second", board);
        board.atLeast(
                "Never repeating, cache off, against " + PEER,
                rates.ratio("Never repeating", "Never repeating, the peer"),
                2);
        board.atLeast("Skewed mix, cache on, against " + PEER, rates.ratio("Skewed", "Skewed, the peer"), 40);
        board.atLeast(
                "Two threads against one, cache off",
                rates.ratio("Never repeating, two threads", "Never repeating"),
                1.7);
        board.atLeast("Two threads against one, cache on", rates.ratio("Skewed, two threads", "Skewed"), 1.7);
    }

    /** The same benchmark, in a fork that finds the release's classes first. */
    private static double rateOfTheRelease(Contender contender, Mix mix) throws IOException {
        String own = System.getProperty("java.class.path");
        Path built = Build.RELEASE.home.resolve("target");
        System.setProperty(
                "java.class.path",
                String.join(
                        File.pathSeparator,
                        built.resolve("ercs.jar").toString(),
                        own,
                        Files.readString(built.resolve("class-path"))));
        try {
            return rate(contender, mix, 1);
        } finally {
            System.setProperty("java.class.path", own);
        }
    }

    private static double rate(Contender contender, Mix mix, int threads) {
        return measure(new OptionsBuilder()
                        .include(EngineBenchmark.class.getName())
                        .param("contender", contender.name())
                        .param("mix", mix.name())
                        .threads(threads)
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .getPrimaryResult()
                .getScore();
    }

    private static RunResult measure(Options options) {
        try {
            return new Runner(options).runSingle();
        } catch (RunnerException e) {
            throw new IllegalStateException(e);
        }
    }
}
