package dev.ercs.benchmarks;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsScheme;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded, invented assessments: all valid, and no two alike. */
final class Workload {
    static final int DISTINCT = 200_000;
    private static final int DRAWS = 1 << 20;

    private static final double SKEW = 1.2;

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

    /** Writes so many rows. If there are fewer occurrences, the last rows repeat the first. */
    static Path csv(Path file, ErcsOccurrence[] mix, int rows, int occurrences) throws IOException {
        try (CsvWriter csv = CsvWriter.builder().build(file)) {
            csv.writeRecord(Stream.concat(
                            Stream.of("id", "date", "headline", "keyRiskArea", "lossOfLife"),
                            IntStream.rangeClosed(1, 8).mapToObj(n -> "barrier" + n))
                    .toList());
            for (int row = 0; row < rows; row++) {
                int number = row % occurrences;
                ErcsOccurrence occurrence = mix[number % mix.length];
                List<String> cells = new ArrayList<>(List.of(
                        "OCC-" + number,
                        date(number).toString(),
                        "An invented occurrence, with a headline of usual length",
                        occurrence.keyRiskArea(),
                        occurrence.lossOfLife()));
                cells.addAll(occurrence.barriers().values());
                csv.writeRecord(cells);
            }
        }
        return file;
    }

    static LocalDate date(int number) {
        return LocalDate.of(2021, 1, 1).plusDays(number % 2_000);
    }

    private static <T> T any(Random random, List<T> values) {
        return values.get(random.nextInt(values.size()));
    }
}
