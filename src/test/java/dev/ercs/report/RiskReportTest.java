package dev.ercs.report;

import static dev.ercs.report.Reports.DEFAULTS;
import static dev.ercs.report.Reports.json;
import static dev.ercs.report.Reports.lines;
import static dev.ercs.report.Reports.report;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ercs.Classifier;
import dev.ercs.Occurrence;
import dev.ercs.Result;
import dev.ercs.RuleSet;
import dev.ercs.Scheme;
import dev.ercs.internal.render.Figures;
import dev.ercs.occurrence.InputException;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Json;
import dev.ercs.testing.Shipped;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

class RiskReportTest {
    private static final String FILE = """
            id,date,keyRiskArea,assignedScore,operator,Safety issue
            a,2022-01-05,runway excursion,S1,North; South,Approach
            b,2024-01-05,EXCURSION,E9,north;NORTH,Braking
            c,2024-06-05,SECURITY,X4,<b>=1+1,Braking;Laser
            d,,NO_ACCIDENT,,,
            e,2024-01-05,SECURITY,,South,Laser
            f,2024-01-05,nonsense,X0,South,Laser
            """;

    @Test
    void sumsAreExactAndLeaveOutPendingAndInvalid() throws IOException {
        JsonNode report = json(FILE, DEFAULTS);
        assertThat(report.at("/total/count").asInt()).isEqualTo(4);
        assertThat(report.at("/total/numericalValue").decimalValue()).isEqualTo("50100.000001");
        assertThat(report.get("counts").toString()).contains("\"pending\":1", "\"invalid\":1");
        assertThat(lines(report.get("groups"), "key", "count", "numericalValue"))
                .containsExactly("EXCURSION 2 50000.000001", "SECURITY 1 100", "NO_ACCIDENT 1 0");
        assertThat(lines(report.get("years"), "year", "higherRisk", "lowerRisk"))
                .containsExactly("2022 1 0", "2023 0 0", "2024 1 1");
        assertThat(lines(report.get("matrix"), "key", "count")).hasSize(51).contains("S1 1", "A 1", "X0 0");
        assertThat(lines(report.get("highestRisk"), "id")).containsExactly("a", "c", "b");
        assertThat(lines(report.get("invalidRows"), "row", "id")).containsExactly("7 f");
    }

    @Test
    void groupsByACellWithSeveralValues() throws IOException {
        assertThat(lines(json(FILE, DEFAULTS.withBy("Operator")).get("groups"), "key", "count", "numericalValue"))
                .containsExactly("North 2 50000.000001", "South 1 50000", "<b>=1+1 1 100", " 1 0");
        assertThat(json(FILE, DEFAULTS.withBy("Key risk area")).get("groups"))
                .isEqualTo(json(FILE, DEFAULTS).get("groups"));
        assertThat(lines(json(FILE, DEFAULTS.withBy("colour")).get("groups"), "key"))
                .startsWith("RED", "YELLOW");
        assertThatThrownBy(() -> json(FILE, DEFAULTS.withBy("fleet")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("fleet", "operator");
    }

    @Test
    void ratesSafetyIssues() throws IOException {
        JsonNode issues = json(FILE, DEFAULTS).at("/portfolio/issues");
        assertThat(lines(issues, "key", "priority")).containsExactly("Approach 2", "Braking 4", "Laser 4");
        assertThat(lines(issues.get(1).get("keyRiskAreas"), "key", "contributor"))
                .containsExactly("EXCURSION WEAKER", "SECURITY STRONGER");
    }

    @Test
    void countsBarrierFailures() throws IOException {
        JsonNode report =
                json(Files.readString(Path.of("src/test/resources/cases/files/typed-with-title.csv")), DEFAULTS);
        assertThat(lines(report.get("barrierFailures"), "keyRiskArea", "barrier", "failed", "assessed"))
                .startsWith("TERRAIN_COLLISION 7 2 2")
                .contains("TERRAIN_COLLISION 3 1 2");
    }

    @Test
    void aBarrierIsJudgedOnlyWhereItWasReached() throws IOException {
        JsonNode area = json("""
                keyRiskArea,lossOfLife,barrier5,barrier6,barrier7,barrier4,barrier3,barrier2,barrier1,assignedScore
                SECURITY,ONE,Stopped,Failed known,Remaining known,,,,,
                SECURITY,ONE,Failed known,Stopped,Failed assumed,Not applicable,,,,
                SECURITY,ONE,Failed known,Failed known,Failed known,Failed known,Failed known,Failed known,Failed known,
                SECURITY,,,,,,,,,X4
                """, DEFAULTS).at("/barrierStops/0");
        assertThat(area.toString()).contains("\"count\":3,\"notStopped\":1");
        assertThat(lines(area.get("barriers"), "barrier", "held", "reached"))
                .endsWith("4 0 1", "5 1 3", "6 1 2", "7 0 1", "8 0 0");
    }

    @Test
    void scoresAlreadyInTheFileAreSummed() throws IOException {
        JsonNode report =
                json(Files.readString(Path.of("src/test/resources/cases/exports/already-scored.csv")), DEFAULTS);
        assertThat(report.at("/total/numericalValue").decimalValue()).isEqualTo("50221");
        assertThat(report.get("counts").toString()).contains("\"scored\":6", "\"pending\":1");
    }

    @Test
    void listsEachRowWhoseReportedScoreDiffers() throws IOException {
        String file = """
                id,keyRiskArea,lossOfLife,barrier6,barrier7,ERCS score
                a,AIRBORNE_COLLISION,2-19,Stopped,Remaining known,M1
                a,AIRBORNE_COLLISION,2-19,Stopped,Remaining known,M4 - Green
                b,AIRBORNE_COLLISION,2-19,Stopped,,M4
                """;
        JsonNode report = json(file, DEFAULTS);
        assertThat(lines(report.get("reportedScoreDiffers"), "row", "id", "reportedScore", "score"))
                .containsExactly("3 a M4 M1");
        assertThat(report.at("/barrierStops/0/count").asInt())
                .as("an unfinished assessment says nothing of the barriers")
                .isOne();
        assertThat(new String(
                        report(file, Shipped.rules(), Scheme.ERCS, DEFAULTS, ReportFormat.HTML),
                        StandardCharsets.UTF_8))
                .contains("Reported scores to review", "own score is M4");
    }

    @Test
    void usersTextStaysText() throws IOException {
        ReportOptions options = DEFAULTS.withBy("operator").withSource("<script>");
        assertThat(new String(
                        report(FILE, Shipped.rules(), Scheme.ERCS, options, ReportFormat.HTML), StandardCharsets.UTF_8))
                .contains("&lt;b&gt;=1+1", "<svg", "our own choice")
                .doesNotContain("<script", "http:", "https:");
        try (XSSFWorkbook workbook = new XSSFWorkbook(new ByteArrayInputStream(
                report(FILE.replace("<b>", ""), Shipped.rules(), Scheme.ERCS, options, ReportFormat.XLSX)))) {
            Row row = workbook.getSheet("Groups").getRow(3);
            assertThat(row.getCell(0).getCellType()).isEqualTo(CellType.STRING);
            assertThat(row.getCell(0).getStringCellValue()).isEqualTo("=1+1");
            assertThat(row.getCell(2).getNumericCellValue()).isEqualTo(100);
        }
    }

    @ParameterizedTest
    @EnumSource(ReportFormat.class)
    void aFileWithNoRowsStillHasAReport(ReportFormat format) throws IOException {
        for (Scheme scheme : Scheme.values()) {
            assertThat(report("keyRiskArea,outcome\n", Shipped.rules(), scheme, DEFAULTS, format))
                    .isNotEmpty();
        }
    }

    @Test
    void aFifthErcRowIsAddedByWorkbookAlone() throws IOException {
        Amendment amendment = new Amendment()
                .manifest("bureau", "2.0.0", "2021-01-01")
                .erc()
                .append("Outcomes", "DISASTER", 5, "Disaster", "Very many people die.")
                .append("Matrix", "DISASTER", "EFFECTIVE", "YELLOW", 250)
                .append("Matrix", "DISASTER", "LIMITED", "RED", 503)
                .append("Matrix", "DISASTER", "MINIMAL", "RED", 2503)
                .append("Matrix", "DISASTER", "NOT_EFFECTIVE", "RED", 12500);
        String file = """
                date,outcome,barrierEffectiveness
                2025-01-01,Disaster,Effective
                2025-01-02,Disaster,Limited
                2025-03-01,Disaster,Minimal
                2025-03-02,Disaster,Not effective
                ,NO_ACCIDENT,Limited
                """;
        try (RuleSet amended = amendment.load()) {
            JsonNode report = Json.MAPPER.readTree(report(file, amended, Scheme.ERC, DEFAULTS, ReportFormat.JSON));
            assertThat(lines(report.get("highestRisk"), "index")).containsExactly("12500", "2503", "503", "250", "1");
            assertThat(lines(report.get("months"), "month", "index", "cumulativeIndex"))
                    .containsExactly("2025-01 753 753", "2025-02 0 753", "2025-03 15003 15756");
            assertThat(lines(report.get("matrix"), "key", "count"))
                    .startsWith("DISASTER EFFECTIVE 1")
                    .endsWith("NO_ACCIDENT 1");

            Classifier byDate = datedBy(amended);
            assertThat(lines(
                            Json.MAPPER
                                    .readTree(report(file, byDate, Scheme.ERC, DEFAULTS, ReportFormat.JSON))
                                    .get("ruleSets"),
                            "name",
                            "count"))
                    .containsExactly("bureau 4", "eu 1");
            assertThat(new String(
                            report(file, byDate, Scheme.ERC, DEFAULTS, ReportFormat.HTML), StandardCharsets.UTF_8))
                    .contains("bureau 2.0.0", "DISASTER MINIMAL (1)", Figures.of(15_757));
        }
    }

    private static Classifier datedBy(RuleSet dated) {
        return new Classifier() {
            @Override
            public <R extends Result> R classify(Occurrence<R> occurrence) {
                return (occurrence.date() == null ? current() : dated).classify(occurrence);
            }

            @Override
            public <R extends Result> R explain(Occurrence<R> occurrence) {
                return classify(occurrence);
            }

            @Override
            public RuleSet current() {
                return Shipped.rules();
            }
        };
    }
}
