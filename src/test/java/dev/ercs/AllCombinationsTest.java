package dev.ercs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.testing.Shipped;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds every combination against the annex, worked out here with none of the product's tables. */
class AllCombinationsTest {
    private static final List<String> CATEGORIES =
            List.of("MORE_THAN_100", "FROM_20_TO_100", "FROM_2_TO_19", "ONE", "ZERO");
    private static final Map<String, String> SEVERITIES = Map.of(
            "AIRBORNE_COLLISION",
            "XSMI-",
            "AIRCRAFT_UPSET",
            "XSMI-",
            "COLLISION_ON_RUNWAY",
            "XSMIE",
            "EXCURSION",
            "-SMIE",
            "FIRE_SMOKE_PRESSURISATION",
            "XSMI-",
            "GROUND_DAMAGE",
            "--MIE",
            "OBSTACLE_COLLISION",
            "XSMI-",
            "TERRAIN_COLLISION",
            "XSMI-",
            "OTHER_INJURIES",
            "-SMIE",
            "SECURITY",
            "XSMIE");
    private static final Set<String> LOW_ENERGY = Set.of("EXCURSION", "GROUND_DAMAGE", "OTHER_INJURIES");
    private static final int[] WEIGHTS = {5, 2, 3, 2, 3, 1, 1, 1};
    private static final Map<Character, Integer> WORST_VALUE =
            Map.of('X', 1000000, 'S', 500000, 'M', 100000, 'I', 10000, 'E', 1000);
    private static final Set<String> RED = Set.of("X0", "X1", "X2", "S0", "S1", "S2", "M0", "M1", "I0");
    private static final Set<String> YELLOW = Set.of("X3", "X4", "S3", "S4", "M2", "M3", "I1", "I2", "E0", "E1");

    @Test
    void everyAreaCategoryAndSetOfStandingBarriers() {
        int checked = 0;
        for (Map.Entry<String, String> area : SEVERITIES.entrySet()) {
            for (int category = 0; category < CATEGORIES.size(); category++) {
                for (int standing = 0; standing < 256; standing++) {
                    check(
                            area.getKey(),
                            CATEGORIES.get(category),
                            area.getValue().charAt(category),
                            standing);
                    checked++;
                }
            }
        }
        assertThat(checked).isEqualTo(12_800);
    }

    private static void check(String area, String category, char severity, int standing) {
        ErcsOccurrence.Builder builder =
                ErcsOccurrence.builder().keyRiskArea(area).lossOfLife(category);
        int sum = 0;
        for (int i = 0; i < 8; i++) {
            boolean stands = (standing >> i & 1) == 1;
            builder.barrier(
                    i + 1,
                    stands ? (sum == 0 ? "STOPPED" : "REMAINING_KNOWN") : i == 7 ? "NOT_APPLICABLE" : "FAILED_KNOWN");
            sum += stands ? WEIGHTS[i] : 0;
        }
        ErcsOccurrence occurrence = builder.build();
        ErcsResult result = Shipped.rules().classify(occurrence);

        List<String> errors = new ArrayList<>();
        if (severity == '-') {
            errors.add("UNLISTED_PAIR");
        }
        if (standing >= 128 && !LOW_ENERGY.contains(area)) {
            errors.add("BARRIER_NOT_APPLICABLE");
        }
        assertThat(result.problems())
                .as("%s", occurrence)
                .extracting(Problem::code)
                .isEqualTo(errors);
        List<Object> expected = Arrays.asList(Status.INVALID, null, null, null, null);
        if (errors.isEmpty()) {
            int band = (sum + 1) / 2;
            String score = "" + severity + band;
            expected = List.of(
                    Status.SCORED,
                    score,
                    sum,
                    RED.contains(score) ? "RED" : YELLOW.contains(score) ? "YELLOW" : "GREEN",
                    BigDecimal.valueOf(WORST_VALUE.get(severity))
                            .movePointLeft(band)
                            .stripTrailingZeros()
                            .toPlainString());
        }
        assertThat(Arrays.asList(
                        result.status(),
                        result.score(),
                        result.barrierWeightSum(),
                        result.colour(),
                        Objects.toString(result.numericalValue(), null)))
                .as("%s", occurrence)
                .isEqualTo(expected);
    }
}
