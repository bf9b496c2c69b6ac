package dev.ercs.benchmarks;

import dev.ercs.ErcsOccurrence;
import java.math.BigDecimal;
import java.util.function.Function;

/** The scheme as a programmer would hard-code it, with no validation. Nothing can be amended, and nothing is faster. */
final class HandWritten implements Function<ErcsOccurrence, Object> {
    private static final int[] WEIGHTS = {0, 5, 2, 3, 2, 3, 1, 1, 1};
    private static final String LETTERS = "XSMIE";
    private static final int[] WORST = {1_000_000, 500_000, 100_000, 10_000, 1_000};
    private static final int[] LAST_RED = {2, 2, 1, 0, -1};
    private static final int[] LAST_YELLOW = {4, 4, 3, 2, 1};

    private final Answer[][] matrix = new Answer[5][10];

    HandWritten() {
        for (int row = 0; row < 5; row++) {
            for (int band = 0; band < 10; band++) {
                matrix[row][band] = new Answer(
                        "" + LETTERS.charAt(row) + band,
                        band <= LAST_RED[row] ? "RED" : band <= LAST_YELLOW[row] ? "YELLOW" : "GREEN",
                        BigDecimal.valueOf(WORST[row]).movePointLeft(band));
            }
        }
    }

    @Override
    public Object apply(ErcsOccurrence occurrence) {
        int row =
                switch (occurrence.lossOfLife()) {
                    case "MORE_THAN_100" -> 0;
                    case "FROM_20_TO_100" -> 1;
                    case "FROM_2_TO_19" -> 2;
                    case "ONE" -> 3;
                    default -> 4;
                };
        return matrix[row][(sum(occurrence) + 1) / 2];
    }

    static int sum(ErcsOccurrence occurrence) {
        int[] sum = {0};
        occurrence
                .barriers()
                .forEach((number, state) -> sum[0] += switch (state) {
                    case "STOPPED", "REMAINING_KNOWN", "REMAINING_ASSUMED" -> WEIGHTS[number];
                    default -> 0;
                });
        return sum[0];
    }
}
