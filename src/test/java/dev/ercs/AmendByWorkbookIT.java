package dev.ercs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.testing.Amendment;
import dev.ercs.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar follows an edited workbook, with no build in between. */
class AmendByWorkbookIT {
    @TempDir
    Path temp;

    private List<String> scores(Path rules, String csv) throws IOException {
        Path file = Files.writeString(temp.resolve("occurrences.csv"), csv);
        Run run = rules == null
                ? Run.ofJar("classify", file, "--format", "json")
                : Run.ofJar("classify", file, "--format", "json", "--rules", rules);
        assertThat(run.status()).as(run.err()).isZero();
        return run.json()
                .valueStream()
                .map(result -> result.get("score").asString() + " "
                        + result.get("colour").asString() + " " + result.get("numericalValue"))
                .toList();
    }

    @Test
    void aWeightABandAColourAndAValue() throws IOException {
        String occurrences = """
                keyRiskArea,lossOfLife,barrier4,barrier5,barrier6,barrier7,assignedScore
                SECURITY,MORE_THAN_100,STOPPED,REMAINING_KNOWN,REMAINING_KNOWN,REMAINING_KNOWN,
                SECURITY,ONE,,,STOPPED,REMAINING_KNOWN,
                ,,,,,,M5
                ,,,,,,E2
                """;
        Path amended = new Amendment()
                .weight(4, 1)
                .set("Score bands", "B13", 1)
                .set("Score bands", "A14", 2)
                .colour("M", 5, "YELLOW")
                .value("E", 2, 12.5)
                .writeTo(temp.resolve("rules"));

        assertThat(scores(null, occurrences))
                .containsExactly("X4 YELLOW 100", "I1 YELLOW 1000", "M5 GREEN 1", "E2 GREEN 10");
        assertThat(scores(amended, occurrences))
                .containsExactly("X3 YELLOW 1000", "I2 YELLOW 100", "M5 YELLOW 1", "E2 GREEN 12.5");
    }

    @Test
    void aNewAreaANinthBarrierAndAFourthColour() throws IOException {
        Path amended = new Amendment()
                .append("Key risk areas", "DRONE_STRIKE", "Drone strike")
                .append("Severity", "DRONE_STRIKE", "FROM_2_TO_19", "M")
                .append("Barriers", 9, "Geofence", 4, "DRONE_STRIKE")
                .append("Score bands", 19, 21, 9)
                .append("Colours", "BLUE", 0, "Blue", "#3366CC", "NO")
                .colour("M", 9, "BLUE")
                .writeTo(temp.resolve("rules"));

        assertThat(scores(amended, """
                keyRiskArea,passengerCapacity,barrier1,barrier2,barrier3,barrier4,barrier5,barrier6,barrier7,Geofence
                Drone strike,12,,,,,,,,STOPPED
                Drone strike,12,STOPPED,REMAINING_KNOWN,REMAINING_KNOWN,REMAINING_KNOWN,REMAINING_KNOWN,REMAINING_KNOWN,REMAINING_KNOWN,REMAINING_KNOWN
                SECURITY,12,,,,,,,STOPPED,
                """)).containsExactly("M2 YELLOW 1000", "M9 BLUE 0.0001", "M1 RED 10000");
        assertThat(Run.ofJar("rules", "check", amended).out())
                .contains("512 sets of standing barriers", "Passed: 0 errors");
    }
}
