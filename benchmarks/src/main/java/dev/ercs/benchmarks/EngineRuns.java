package dev.ercs.benchmarks;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsScheme;
import dev.ercs.LoadOptions;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Checks that the contenders agree, then times each under JMH. */
final class EngineRuns {
    private EngineRuns() {}

    static void run(ErcsScheme scheme, ErcsOccurrence[] distinct, Scoreboard board) throws RunnerException {
        Answer[] ours = Arrays.stream(distinct)
                .map(Contender.OURS_CACHE_OFF.start(scheme))
                .map(Answer::of)
                .toArray(Answer[]::new);
        for (Contender contender : Contender.values()) {
            Function<ErcsOccurrence, Object> scorer = contender.start(scheme);
            for (int i = 0; i < distinct.length; i++) {
                if (!Answer.of(scorer.apply(distinct[i])).agreesWith(ours[i])) {
                    throw new IllegalStateException(contender + " disagrees on " + distinct[i]);
                }
            }
        }
        board.note("Every contender gave the same score, colour and value for all %,d assessments.", distinct.length);
        board.note(
                "The skewed mix hits a cache of the default size %.1f%% of the time.",
                100 * hitRate(Workload.skewed(distinct)));

        Map<Contender, Double> peers = new EnumMap<>(Contender.class);
        for (Contender peer : Contender.PEERS) {
            peers.put(peer, rate(peer, false, 1, board));
        }
        Contender fastest = Collections.max(peers.keySet(), Comparator.comparing(peers::get));
        double one = rate(Contender.OURS_CACHE_OFF, false, 1, board);
        double cached = rate(Contender.OURS_CACHE_ON, true, 1, board);
        board.atLeast("Never repeating, cache off, against " + fastest, one / peers.get(fastest), 1.5);
        board.atLeast("Skewed mix, cache on, against " + fastest, cached / rate(fastest, true, 1, board), 30);
        board.atMost(
                "Skewed mix, hand-written Java against ours",
                rate(Contender.HAND_WRITTEN, true, 1, board) / cached,
                10);
        board.atLeast("Two threads against one, cache off", rate(Contender.OURS_CACHE_OFF, false, 2, board) / one, 1.7);
        board.atLeast("Two threads against one, cache on", rate(Contender.OURS_CACHE_ON, true, 2, board) / cached, 1.7);
    }

    private static double rate(Contender contender, boolean skewed, int threads, Scoreboard board)
            throws RunnerException {
        var result = new Runner(new OptionsBuilder()
                        .include(EngineBenchmark.class.getName())
                        .param("contender", contender.name())
                        .param("skewed", "" + skewed)
                        .threads(threads)
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .runSingle()
                .getPrimaryResult();
        board.note(
                "%s, %s, %d thread(s): %,.0f +/- %,.0f a second",
                contender, skewed ? "skewed" : "never repeating", threads, result.getScore(), result.getScoreError());
        return result.getScore();
    }

    // The product does not count its hits, so the mix is replayed on a cache like its own, once that is warm.
    private static double hitRate(ErcsOccurrence[] mix) {
        Cache<ErcsOccurrence, Boolean> cache = Caffeine.newBuilder()
                .maximumSize(LoadOptions.defaults().resultCacheSize())
                .executor(Runnable::run)
                .recordStats()
                .build();
        Arrays.stream(mix).forEach(occurrence -> cache.get(occurrence, same -> true));
        var warm = cache.stats();
        Arrays.stream(mix).forEach(occurrence -> cache.get(occurrence, same -> true));
        return cache.stats().minus(warm).hitRate();
    }
}
