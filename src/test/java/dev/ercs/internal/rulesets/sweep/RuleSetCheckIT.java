package dev.ercs.internal.rulesets.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.ErcsResult;
import dev.ercs.LoadOptions;
import dev.ercs.Problem;
import dev.ercs.RuleProblem;
import dev.ercs.RuleSet;
import dev.ercs.Status;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Golden;
import dev.ercs.testing.Shipped;
import dev.ercs.testing.SmallRules;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The checks that need the rules compiled and run. */
class RuleSetCheckIT {
    private static final String HEAD = "package dev.ercs.rules\n\nimport dev.ercs.facts.*\n\n";

    private static DynamicTest check(String name, RuleFiles base, Function<Amendment, Amendment> change) {
        return DynamicTest.dynamicTest(
                name,
                () -> Golden.check(
                        "checks/" + name,
                        CheckText.of(RuleSetCheck.run(
                                        change.apply(new Amendment(base)).files(), LoadOptions.defaults()))
                                .replaceAll("sha256:\\w+", "sha256:...")));
    }

    private static DynamicTest check(String name, Function<Amendment, Amendment> change) {
        return check(name, Shipped.files(), change);
    }

    /** For a fault that stops the check before its sweep, so that the size of the tables does not show. */
    private static DynamicTest small(String name, Function<Amendment, Amendment> change) {
        return check(name, SmallRules.files(), change);
    }

    private static DynamicTest drl(String name, String rules) {
        return small(name, a -> a.file("rules/extra.drl", HEAD + rules));
    }

    @TestFactory
    Stream<DynamicTest> drlErrorsNameTheirOwnFileAndLine() {
        return Stream.of(
                drl("drl-syntax", "rule \"Broken\"\nwhen\n    $a : Assessment( keyRiskArea == )\nthen\nend\n"),
                drl(
                        "drl-no-end",
                        "rule \"Broken\"\nwhen\n    $a : Assessment()\nthen\n    $a.explain( \"Hello.\" );\n"),
                drl(
                        "drl-unknown-field",
                        "rule \"Broken\"\nwhen\n    $a : Assessment( riskArea == \"SECURITY\" )\nthen\nend\n"),
                drl("drl-unknown-type", "rule \"Broken\"\nwhen\n    $a : Assesment()\nthen\nend\n"),
                drl(
                        "drl-action-syntax",
                        "rule \"Broken\"\nwhen\n    $a : Assessment()\nthen\n    $a.explain( \"One.\" );\n    int count = = 1;\nend\n"),
                small(
                        "drl-unknown-method",
                        a -> a.replace(
                                "ercs-barriers.drl", "sum += barrier.getWeight();", "sum += barrier.getWieght();")),
                small("drl-wrong-type", a -> a.replace("ercs-barriers.drl", "int sum = 0;", "int sum = \"0\";")),
                check(
                        "drl-and-table-at-once",
                        a -> a.weight(1, -1).replace("erc.drl", "outcome != null )", "outcome != null")),
                drl("drl-duplicate-rule", "rule \"Row A has no safety implication\"\nwhen\nthen\nend\n"),
                drl(
                        "drl-follows-clock",
                        "rule \"Later\"\n    date-effective \"01-Jan-2030\"\nwhen\n    Assessment()\nthen\nend\n"),
                small("template-error", a -> a.set("Barriers", "C10", "$barrier.setWait( $param );")),
                check("template-condition-error", a -> a.set("Score bands", "B10", "total <= $param")));
    }

    @TestFactory
    Stream<DynamicTest> runningFindsTheRest() {
        return Stream.of(
                check("shipped", a -> a),
                drl(
                        "rule-triggers-itself",
                        "rule \"Again\"\nwhen\n    $a : Assessment()\nthen\n    insert( new Score( \"X\" ) );\nend\n\n"
                                + "rule \"And again\"\nwhen\n    Score()\nthen\n    insert( new Score( \"X\" ) );\nend\n"),
                check(
                        "sweep-finds-no-result",
                        a -> a.set("Severity", "B10", "lossOfLife == \"$param\" && keyRiskArea != \"SECURITY\"")),
                check(
                        "sweep-finds-two-results",
                        a -> a.file(
                                "rules/extra.drl",
                                HEAD
                                        + "rule \"Second opinion\"\nwhen\n    $pair : SeverityLookup( keyRiskArea == \"EXCURSION\", lossOfLife == \"ONE\" )\n"
                                        + "then\n    $pair.setSeverity( \"E\" );\nend\n")),
                small("fewer-rules-than-rows", a -> a.set("Circumstances", "B5", "dev.ercs.facts.*; enabled false")),
                check(
                        "band-ends-swapped",
                        a -> a.set("Loss of life", "B10", "people <= $param")
                                .set("Loss of life", "C10", "people >= $param")
                                .clear("Examples", 6)),
                check("rows-never-fired", a -> a.weight(1, 1).append("Key risk areas", "DRONE", "Drone")),
                check(
                        "example-fails",
                        a -> a.set("Examples", "B5", "I1")
                                .set("Examples", "C6", "green")
                                .set("Examples", "D8", "AIRCRAFT_UPSETT")
                                .erc()
                                .set("Examples", "B6", 5)));
    }

    @Test
    void rulesThatGoWrongOnOneOccurrenceNeverScoreIt() {
        Amendment looping = new Amendment()
                .file(
                        "rules/extra.drl",
                        HEAD
                                + "rule \"Again\"\nwhen\n    $a : Assessment( keyRiskArea == \"SECURITY\" )\nthen\n    delete( $a );\n    insert( $a );\nend\n");
        try (RuleSet rules = looping.load()) {
            ErcsResult result =
                    rules.classify(Shipped.x4().keyRiskArea("SECURITY").build());

            assertThat(result.status()).isEqualTo(Status.INVALID);
            assertThat(result.problems())
                    .singleElement()
                    .extracting(Problem::message)
                    .asString()
                    .contains("extra.drl, line 5", "\"Again\"");
            assertThat(rules.classify(Shipped.x4().build()).score()).isEqualTo("X4");
        }
    }

    @Test
    void aFailingExampleIsOnlyANoticeForScoring() {
        try (RuleSet rules = new Amendment().set("Examples", "B5", "I1").load()) {
            assertThat(rules.notices()).extracting(RuleProblem::code).containsExactly("EXAMPLE_FAILS");
            assertThat(rules.classify(Shipped.x4().build()).score()).isEqualTo("X4");
        }
    }
}
