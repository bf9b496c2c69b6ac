package dev.ercs.benchmarks;

import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsScheme;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Seeded, invented assessments: all valid, and no two alike. */
final class Workload {
    static final int DISTINCT = 200_000;
    static final int DRAWS = 1 << 20;
    static final double SKEW = 1.2;

    private static final List<String> BEFORE = List.of("FAILED_KNOWN", "FAILED_ASSUMED", "NOT_APPLICABLE");
    private static final List<String> AFTER =
            List.of("REMAINING_KNOWN", "REMAINING_ASSUMED", "FAILED_KNOWN", "FAILED_ASSUMED", "NOT_APPLICABLE");

    private Workload() {}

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
    static ErcsOccurrence[] skewed(ErcsOccurrence[] distinct) {
        double[] cumulative = new double[distinct.length];
        Arrays.setAll(cumulative, rank -> Math.pow(rank + 1, -SKEW));
        Arrays.parallelPrefix(cumulative, Double::sum);
        Random random = new Random(376);
        return random.doubles(DRAWS, 0, cumulative[distinct.length - 1])
                .mapToObj(draw -> distinct[Math.abs(Arrays.binarySearch(cumulative, draw) + 1)])
                .toArray(ErcsOccurrence[]::new);
    }

    private static <T> T any(Random random, List<T> values) {
        return values.get(random.nextInt(values.size()));
    }
}
