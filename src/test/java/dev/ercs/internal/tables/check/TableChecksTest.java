package dev.ercs.internal.tables.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.internal.rulesets.load.SourceReader;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.FaultTests;
import java.math.BigDecimal;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Each check across rows gets its exact message. */
class TableChecksTest {
    private static DynamicTest check(String name, Function<Amendment, Amendment> change) {
        return FaultTests.golden(
                "checks/" + name, () -> change.apply(new Amendment()).files());
    }

    @TestFactory
    Stream<DynamicTest> errors() {
        return Stream.of(
                check("band-gap", a -> a.set("Score bands", "A15", 6).set("Loss of life", "B13", 25)),
                check("band-overlap", a -> a.set("Score bands", "B14", 5)),
                check("band-reversed", a -> a.set("Score bands", "B15", 4)),
                check("sum-without-band", a -> a.weight(1, 6)),
                check("zero-without-band", a -> a.clear("Score bands", 12)),
                check(
                        "score-without-cell",
                        a -> a.clear("Matrix", a.row("Matrix", "M", 3)).clear("Matrix", a.row("Matrix", "A"))),
                check("score-without-colour", a -> a.colour("S", 3, "NONE")),
                check(
                        "lists",
                        a -> a.set("Colours", "B6", 3)
                                .set("Effectiveness", "C12", "REMAINING")
                                .clear("Report", 5)
                                .append("Barriers", 13, "Late", 0, "ALL")),
                check(
                        "id-twice",
                        a -> a.append("ECCAIRS ids", "BARRIERS", 911, "STOPPED")
                                .append("ECCAIRS ids", "Barriers", 911, "FAILED_KNOWN")),
                check(
                        "id-meanings",
                        a -> a.append("ECCAIRS ids", "KEY_RISK_AREA", 901, "Runway")
                                .append("ECCAIRS ids", "ERCS_SCORE", 902, "X10")
                                .append("ECCAIRS ids", "BARRIERS", 903, "STOPPED")
                                .append("Terms", "EFFECTIVENESS", "FAILED_KNOWN", "en", "903", "SYNONYM")
                                .append("ECCAIRS ids", "ERCS_RISK_GRADE", 904, "Red")),
                check("erc-cells", a -> a.erc().clear("Matrix", 13).append("Matrix", "MINOR", "ALL", "GREEN", 2)),
                check(
                        "all-at-once",
                        a -> a.weight(1, 6)
                                .set("Actions", "A12", "PINK")
                                .colour("I", 3, "RED")
                                .erc()
                                .set("Matrix", "D12", "fifty")));
    }

    @TestFactory
    Stream<DynamicTest> warnings() {
        return Stream.of(
                check("value-does-not-rise", a -> a.value("M", 4, 1)),
                check("value-breaks-ratio", a -> a.value("X", 4, 150)),
                check("colour-gets-milder", a -> a.colour("X", 1, "GREEN").colour("E", 7, "RED")),
                check("erc-trends", a -> a.erc().set("Matrix", "D18", 600).set("Matrix", "C15", "GREEN")),
                check(
                        "suspect-lists",
                        a -> a.set("Effectiveness", "D15", "YES")
                                .set("Report", "B7", 100000)
                                .set("Score bands", "C20", 6)),
                check("severity-falls", a -> a.set("Severity", "C12", "E").set("Loss of life", "D14", "ONE")),
                check("montenegro", a -> Amendment.montenegro()));
    }

    @Test
    void aWholeRowScaledAlikeIsNotSuspect() {
        Amendment doubled = new Amendment();
        IntStream.range(0, 10)
                .forEach(score -> doubled.value("X", score, new BigDecimal(2_000_000).movePointLeft(score)));

        assertThat(SourceReader.read(doubled.files()).warnings()).isEmpty();
    }
}
