package dev.ercs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.testing.Amendment;
import dev.ercs.testing.Golden;
import dev.ercs.testing.Json;
import dev.ercs.testing.Shipped;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the published cases leave open. */
class ScoringTest {
    private final RuleSet rules = Shipped.rules();

    private static String problems(Result result) {
        return result.problems().stream()
                .map(problem -> problem.level() + " " + problem.code() + " " + problem.field() + ": "
                        + problem.message() + "\n")
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(ints = {Integer.MIN_VALUE, -1, 0, 13, 1_000})
    void aBarrierThatDoesNotExistIsRefusedUnlessItIsBlank(int number) {
        ErcsResult result =
                rules.classify(Shipped.x4().barrier(number, "STOPPED").build());

        assertThat(result.score()).isNull();
        assertThat(problems(result))
                .startsWith("ERROR UNKNOWN_VALUE barrier" + number + ": There is no barrier " + number + ".");
        assertThat(rules.classify(Shipped.x4().barrier(number, " ").build()))
                .isEqualTo(rules.classify(Shipped.x4().build()));
    }

    @ParameterizedTest
    @ValueSource(ints = {Integer.MIN_VALUE, Integer.MAX_VALUE})
    void anyTypedCountReachesTheRules(int count) {
        assertThat(problems(rules.classify(Shipped.x4().passengerCapacity(count).build())))
                .startsWith("ERROR OUT_OF_RANGE passengerCapacity");
    }

    @Test
    void aHostsWrapperOfARuleSetLeadsToItsSchemes() {
        RuleSet wrapper = (RuleSet) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {RuleSet.class},
                (proxy, method, args) -> method.isDefault()
                        ? InvocationHandler.invokeDefault(proxy, method, args)
                        : method.invoke(rules, args));

        assertThat(wrapper.rate(SchemeOccurrence.of("ercs", Map.of("assignedScore", "X4")), false)
                        .colour())
                .isEqualTo("YELLOW");
    }

    @Test
    void reportsEveryProblemAtOnceWithItsCure() {
        ErcsResult result = rules.classify(ErcsOccurrence.builder()
                .keyRiskArea("airborne collision")
                .lossOfLife("0")
                .possibleFatalities(-3)
                .barrier(1, "remaining known")
                .barrier(2, "stopped")
                .barrier(3, "stopped")
                .barrier(4, "faild known")
                .barrier(5, "2")
                .barrier(7, "n/a")
                .barrier(8, "remaining assumed")
                .barrier(9, "stopped")
                .assignedScore("X10")
                .build());

        assertThat(result.status()).isEqualTo(Status.INVALID);
        Golden.check("scoring/every-problem", problems(result));
    }

    @Test
    void aMisspeltStoppingBarrierIsTheOnlyProblem() {
        assertThat(problems(rules.classify(
                        Shipped.x4().barrier(3, null).barrier(4, "stoped").build())))
                .isEqualTo(
                        "ERROR UNKNOWN_VALUE barrier4: \"stoped\" is not a known value for barrier4. Did you mean STOPPED?\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "100+|X4",
                "> 100|X4",
                "20 – 100|S4",
                "PIU DI 100 POSSIBILI DECESSI|X4",
                "1|I4",
                "from_2_to_19|M4",
                "100|",
                "<100|",
                "-1|",
                "0.1|",
                "219|",
                "2.19|",
                "1+|",
                "1?|",
                "-|"
            })
    void marksThatChangeANumberAreNotPunctuation(String typed, String score) {
        ErcsResult result = rules.classify(Shipped.x4().lossOfLife(typed).build());

        assertThat(result.score()).isEqualTo(score);
        assertThat(result.status()).isEqualTo(score == null ? Status.INVALID : Status.SCORED);
    }

    @Test
    void pendingSaysWhatIsMissing() {
        assertThat(problems(rules.classify(
                        ErcsOccurrence.builder().passengerCapacity(50).build())))
                .contains("give the key risk area and the barriers.");
        assertThat(problems(rules.classify(Shipped.x4().lossOfLife(" ").build())))
                .contains("give the loss of life");
        assertThat(rules.classify(ErcOccurrence.of("MAJOR", null)).status()).isEqualTo(Status.PENDING);
        assertThat(rules.classify(ErcOccurrence.of(null, "LIMITED")).status()).isEqualTo(Status.PENDING);
        assertThat(rules.classify(ErcOccurrence.of("MAJOR", "limted")).problems())
                .extracting(Problem::code)
                .containsExactly("UNKNOWN_VALUE");
    }

    @Test
    void anAssignedScoreBringsItsOwnCellAndKeepsTheCalculation() {
        ErcsResult amended = rules.classify(
                Shipped.x4().assignedScore("s 2").reason("Reviewed.").build());
        assertThat(amended)
                .extracting(
                        ErcsResult::score,
                        ErcsResult::severity,
                        ErcsResult::barrierScore,
                        ErcsResult::barrierWeightSum,
                        ErcsResult::calculatedScore)
                .containsExactly("S2", "S", 2, 7, "X4");
        assertThat(rules.classify(Shipped.x4()
                                .assignedScore("S2")
                                .reason("\u00a0")
                                .build())
                        .status())
                .isEqualTo(Status.INVALID);
        assertThat(rules.classify(ErcsOccurrence.builder().assignedScore("A").build())
                        .status())
                .isEqualTo(Status.NO_SAFETY_IMPLICATION);
        assertThat(rules.classify(ErcsOccurrence.builder()
                                .assignedScore("PENDING")
                                .build())
                        .status())
                .isEqualTo(Status.INVALID);
    }

    @Test
    void anAssignedScoreAgainstAKnownSeverityGetsAWarning() {
        ErcsOccurrence.Builder known =
                ErcsOccurrence.builder().keyRiskArea("AIRCRAFT_UPSET").lossOfLife("100+");

        assertThat(rules.classify(known.assignedScore("E9").build()).problems())
                .extracting(Problem::code)
                .containsExactly("ASSIGNED_SEVERITY_DIFFERS", "SEVERITY_NOT_LISTED");
        assertThat(rules.classify(known.assignedScore("X9").build()).problems()).isEmpty();
        assertThat(rules.classify(known.assignedScore("S9").reason("Reviewed.").build())
                        .problems())
                .isEmpty();
    }

    @Test
    void decimalsNeverHaveAnExponent() {
        assertThat(Json.MAPPER.writeValueAsString(rules.classify(
                        ErcsOccurrence.builder().assignedScore("E9").build())))
                .contains("\"numericalValue\":0.000001,");
        assertThat(Json.MAPPER.writeValueAsString(
                        List.of(Decimals.plain(new BigDecimal("1E-9")), Decimals.plain(new BigDecimal("5E+6")))))
                .isEqualTo("[0.000000001,5000000]");
    }

    @Test
    void anUnknownJsonFieldGetsAWarning() {
        ErcsOccurrence occurrence = Json.MAPPER.readValue("{\"keyRiskAera\": \"SECURITY\"}", ErcsOccurrence.class);

        assertThat(rules.classify(occurrence).problems())
                .extracting(Problem::code)
                .containsExactly("UNKNOWN_FIELD", "INCOMPLETE");
    }

    @Test
    void theExplanationCitesRealCellsAndLines() throws IOException {
        List<Step> steps = rules.explain(
                        Shipped.x4().lossOfLife(null).passengerCapacity(180).build())
                .explanation();

        Golden.check(
                "scoring/explanation",
                steps.stream()
                        .map(step -> step.sentence() + "\n    " + step.place() + "; " + step.section() + "\n")
                        .collect(Collectors.joining()));
        Amendment workbook = new Amendment();
        for (Step step : steps) {
            if (step.line() != null) {
                assertThat(Files.readAllLines(Path.of("rules", step.file())).get(step.line() - 1))
                        .isEqualTo("rule \"" + step.rule() + "\"");
            } else {
                assertThat(new DataFormatter().formatCellValue(workbook.cell(step.sheet(), step.cell())))
                        .isNotBlank();
            }
        }
    }

    @Test
    void actionsComeInTheOrderOfTheirSteps() {
        for (Colour colour : rules.ercs("en").colours()) {
            String score = rules.ercs("en").matrix().stream()
                    .filter(cell -> colour.code().equals(cell.colour()))
                    .findFirst()
                    .orElseThrow()
                    .score();
            assertThat(rules.classify(ErcsOccurrence.builder()
                                    .assignedScore(score)
                                    .build())
                            .actions())
                    .isNotEmpty()
                    .isEqualTo(colour.actions());
        }
    }

    @Test
    void labelsFallBackToEnglish() {
        assertThat(rules.ercs("it-IT").keyRiskAreas().get(0).label()).isEqualTo("Collisione in volo");
        assertThat(rules.ercs("sv").keyRiskAreas().get(0).label()).isEqualTo("Airborne collision");
    }
}
