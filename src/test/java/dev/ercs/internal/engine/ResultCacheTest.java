package dev.ercs.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.ercs.ErcOccurrence;
import dev.ercs.ErcsOccurrence;
import dev.ercs.LoadOptions;
import dev.ercs.Occurrence;
import dev.ercs.Problem;
import dev.ercs.Result;
import dev.ercs.RuleSet;
import dev.ercs.Scheme;
import dev.ercs.SchemeResult;
import dev.ercs.Terms;
import dev.ercs.internal.rulesets.load.CompiledRuleSet;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Json;
import dev.ercs.testing.Shipped;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

/** Neither the result cache, a reused session nor another thread may change a result. */
class ResultCacheTest {
    private static final List<String> STATES = Arrays.asList(
            null, "STOPPED", "REMAINING_KNOWN", "REMAINING_ASSUMED", "FAILED_KNOWN", "failed assumed", "N/A", "what");

    private static <T> T any(Random random, List<T> values) {
        return values.get(random.nextInt(values.size()));
    }

    private static <T> T rarely(Random random, List<T> values) {
        return random.nextInt(5) == 0 ? any(random, values) : null;
    }

    // Mostly one usual occurrence with a few fields varied, so that near neighbours meet in the cache.
    private static Occurrence<?> occurrence(Random random) {
        Terms terms = Shipped.rules().terms(Scheme.ERCS);
        if (random.nextInt(10) == 0) {
            return ErcOccurrence.of(
                    any(random, Arrays.asList(null, "MAJOR", "NO_ACCIDENT", "x")),
                    any(random, Arrays.asList(null, "LIMITED", "MINIMAL")));
        }
        ErcsOccurrence.Builder builder = Shipped.x4()
                .id("n" + random.nextInt())
                .passengerCapacity(rarely(random, List.of(-1, 19, 20, 180)))
                .possibleFatalities(rarely(random, List.of(0, 19, 20)))
                .certified(rarely(random, List.of(true, false)))
                .populatedOrHighRiskArea(rarely(random, List.of(true, false)))
                .assignedScore(rarely(random, List.of("X4", "M3", "A")))
                .reason(rarely(random, List.of("Reviewed.", " ")));
        if (random.nextBoolean()) {
            builder.keyRiskArea(any(random, terms.codes(Terms.Kind.KEY_RISK_AREA)))
                    .lossOfLife(rarely(random, terms.codes(Terms.Kind.LOSS_OF_LIFE)));
        }
        if (random.nextBoolean()) {
            builder.barrier(1 + random.nextInt(8), any(random, STATES));
        }
        return random.nextInt(20) == 0
                ? builder.problem(Problem.warning("UNKNOWN_FIELD", "x", "Unknown."))
                        .build()
                : builder.build();
    }

    private static List<Occurrence<?>> occurrences(long seed) {
        Random random = new Random(seed);
        return Stream.<Occurrence<?>>generate(() -> occurrence(random))
                .limit(4_000)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 50_000})
    void resultsAndExplanationsAreTheSameWithTheCacheOnAndOff(int size) {
        try (RuleSet on = RuleSet.load(Path.of("."), LoadOptions.defaults().withResultCacheSize(size));
                RuleSet off = RuleSet.load(Path.of("."), LoadOptions.defaults().withResultCacheSize(0))) {
            for (Occurrence<?> occurrence : occurrences(size)) {
                Result result = off.classify(occurrence);
                assertThat((Result) on.classify(occurrence)).isEqualTo(result);
                Result explained = on.explain(occurrence);
                assertThat(explained).isEqualTo(off.explain(occurrence));
                // An explanation never recalls a barrier, so this is also the result without that shortcut.
                assertThat(Json.MAPPER
                                .<ObjectNode>valueToTree(explained)
                                .without("explanation")
                                .toString())
                        .isEqualTo(Json.MAPPER.valueToTree(result).toString());
            }
        }
    }

    @Test
    void aRuleOnSingleBarriersSeesEachOfThemEveryTime() {
        String drl = """
package dev.ercs.rules
import dev.ercs.facts.*
rule "Doubt" salience -21 when $a : Assessment() exists Barrier( number == 3, state == "FAILED_KNOWN" ) then $a.warn( "DOUBT", null, "Check it." ); end
""";
        try (RuleSet rules = RuleSetLoader.load(
                new Amendment().file("rules/extra.drl", drl).files(),
                LoadOptions.defaults().withResultCacheSize(0))) {
            for (int time = 0; time < 2; time++) {
                assertThat(rules.classify(Shipped.x4().build()).problems())
                        .extracting(Problem::code)
                        .containsExactly("DOUBT");
            }
        }
    }

    private static SchemeResult result(String id) {
        return new ResultBuilder("any", Shipped.rules().id()).id(id).build();
    }

    // A session that fails leaves the cache as it was.
    private static boolean remembers(ResultCache cache, int key) {
        return catchThrowable(() ->
                        cache.get(key, () -> Optional.<SchemeResult>empty().orElseThrow()))
                == null;
    }

    @Test
    void cachesOfOneSizeShareItAndNeverTheirResults() {
        int size = 96;
        List<ResultCache> caches =
                Stream.generate(() -> new ResultCache(size)).limit(8).toList();
        for (ResultCache cache : caches) {
            SchemeResult own = result(cache.toString());
            for (int key = 0; key < size; key++) {
                assertThat(cache.get(key, () -> own)).isEqualTo(own);
            }
        }

        int remembered = 0;
        for (ResultCache cache : caches) {
            for (int key = 0; key < size; key++) {

                remembered += remembers(cache, key) ? 1 : 0;
            }
        }
        assertThat(remembered).isEqualTo(size);
    }

    @Test
    void whatIsOftenUsedOutlastsALongRunOfRareAssessments() {
        ResultCache cache = new ResultCache(97);
        IntStream.range(0, 200).forEach(often -> cache.get(often % 40, () -> result("often")));

        for (int rare = 1_000; rare < 5_000; rare++) {
            assertThat(remembers(cache, rare % 40)).isTrue();
            cache.get(rare, () -> result("rare"));
        }
    }

    @Test
    void aFullCacheStillTakesInWhatIsUsedNow() {
        ResultCache cache = new ResultCache(98);
        for (int first : List.of(0, 1_000)) {
            IntStream.range(0, 10_000).forEach(time -> cache.get(first + time % 97, () -> result("any")));

            assertThat(IntStream.range(first, first + 97)).allMatch(key -> remembers(cache, key));
        }
    }

    @Test
    void aReusedSessionGivesWhatANewOneGives() {
        // A rule that starts from no fact makes the engine take a new session for every occurrence.
        Amendment fresh =
                new Amendment().file("rules/extra.drl", "package dev.ercs.rules\nrule \"Always\" when then end\n");
        try (RuleSet newSessions = fresh.load()) {
            for (Occurrence<?> occurrence : occurrences(2)) {
                assertThat(Json.MAPPER
                                .writeValueAsString(newSessions.explain(occurrence))
                                .replace(
                                        newSessions.id().digest(),
                                        Shipped.rules().id().digest()))
                        .isEqualTo(
                                Json.MAPPER.writeValueAsString(Shipped.rules().explain(occurrence)));
            }
        }
    }

    @Test
    void aRuleThatStartsFromNoFactFiresForEveryOccurrence() {
        Amendment marked = new Amendment().file("rules/extra.drl", """
                package dev.ercs.rules
                import dev.ercs.facts.*
                rule "Mark" when exists Assessment() then insert( "seen" ); end
                rule "Warn" when $a : Assessment() String() then $a.warn( "SEEN", null, "Seen." ); end
                """);
        try (CompiledRuleSet rules = marked.load()) {
            for (int i = 0; i < 3; i++) {
                assertThat(rules.probe(
                                        rules.scheme("ercs")
                                                .types()
                                                .untyped(Shipped.x4().build()),
                                        null)
                                .problems())
                        .extracting(Problem::code)
                        .containsExactly("SEEN");
            }
        }
    }

    @Test
    void manyThreadsGetWhatOneGets() throws Exception {
        List<Occurrence<?>> occurrences = occurrences(3);
        ExecutorService threads = Executors.newFixedThreadPool(40);
        try (RuleSet rules = RuleSet.load(Path.of("."), LoadOptions.defaults().withResultCacheSize(10))) {
            Callable<List<Result>> all =
                    () -> occurrences.stream().<Result>map(rules::classify).toList();
            List<Result> expected = all.call();
            for (Future<List<Result>> results : threads.invokeAll(Collections.nCopies(40, all))) {
                assertThat(results.get()).isEqualTo(expected);
            }
        } finally {
            threads.shutdownNow();
        }
    }
}
