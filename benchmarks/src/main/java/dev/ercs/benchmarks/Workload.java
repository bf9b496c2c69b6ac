package dev.ercs.benchmarks;

import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsScheme;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Seeded, invented assessments: all valid, and no two alike. */
public final class Workload {
    static final int DISTINCT = 200_000;
    static final int DRAWS = 1 << 20;
    private static final int FRESH_DRAWS = 1 << 24;
    static final double SKEW = 1.2;

    private static final List<String> BEFORE = List.of("FAILED_KNOWN", "FAILED_ASSUMED", "NOT_APPLICABLE");
    private static final List<String> AFTER =
            List.of("REMAINING_KNOWN", "REMAINING_ASSUMED", "FAILED_KNOWN", "FAILED_ASSUMED", "NOT_APPLICABLE");

    /** The order in which assessments come. */
    public enum Mix {
        NEVER_REPEATING,
        /** The same million draws again and again, as when a database is scored anew. */
        SKEWED,
        /** So many draws that a run hardly replays any, and words that are not constants, as when they are read. */
        SKEWED_FRESH;

        ErcsOccurrence[] of(ErcsOccurrence[] distinct) {
            return switch (this) {
                case NEVER_REPEATING -> distinct;
                case SKEWED -> skewed(distinct, DRAWS);
                case SKEWED_FRESH ->
                    skewed(Arrays.stream(distinct).map(Workload::copy).toArray(ErcsOccurrence[]::new), FRESH_DRAWS);
            };
        }
    }

    private Workload() {}

    private static ErcsOccurrence copy(ErcsOccurrence occurrence) {
        ErcsOccurrence.Builder copy = ErcsOccurrence.builder()
                .keyRiskArea(new String(occurrence.keyRiskArea().toCharArray()))
                .lossOfLife(new String(occurrence.lossOfLife().toCharArray()));
        occurrence.barriers().forEach((number, state) -> copy.barrier(number, new String(state.toCharArray())));
        return copy.build();
    }

    static ErcsOccurrence[] distinct(ErcsScheme scheme) {
        Random random = new Random(2034);
        List<ErcsScheme.KeyRiskArea> areas = scheme.keyRiskAreas().stream()
                .filter(area -> !area.severities().isEmpty())
                .toList();
        Set<ErcsOccurrence> all = new LinkedHashSet<>();
        while (all.size() < DISTINCT) {
            ErcsScheme.KeyRiskArea area = any(random, areas);
            ErcsOccurrence.Builder occurrence = ErcsOccurrence.builder()
                    .keyRiskArea(area.code())
                    .lossOfLife(any(random, List.copyOf(area.severities().keySet())));
            int stopping = 1 + random.nextInt(7);
            for (ErcsScheme.Barrier barrier : scheme.barriers()) {
                String state = barrier.number() == stopping
                        ? "STOPPED"
                        : any(random, barrier.number() < stopping ? BEFORE : AFTER);
                occurrence.barrier(
                        barrier.number(), barrier.appliesTo().contains(area.code()) ? state : "NOT_APPLICABLE");
            }
            all.add(occurrence.build());
        }
        return all.toArray(ErcsOccurrence[]::new);
    }

    /** Draws by Zipf's law: a few kinds of occurrence are most of a database, with a long tail of rare ones. */
    private static ErcsOccurrence[] skewed(ErcsOccurrence[] distinct, int draws) {
        double[] cumulative = new double[distinct.length];
        Arrays.setAll(cumulative, rank -> Math.pow(rank + 1, -SKEW));
        Arrays.parallelPrefix(cumulative, Double::sum);
        Random random = new Random(376);
        return random.doubles(draws, 0, cumulative[distinct.length - 1])
                .mapToObj(draw -> distinct[Math.abs(Arrays.binarySearch(cumulative, draw) + 1)])
                .toArray(ErcsOccurrence[]::new);
    }

    private static <T> T any(Random random, List<T> values) {
        return values.get(random.nextInt(values.size()));
    }
}
