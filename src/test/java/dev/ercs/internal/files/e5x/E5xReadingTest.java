package dev.ercs.internal.files.e5x;

import static dev.ercs.internal.files.e5x.E5xRuns.read;
import static dev.ercs.internal.files.e5x.E5xRuns.withIds;
import static dev.ercs.testing.E5xSamples.BRIDGE;
import static dev.ercs.testing.E5xSamples.archive;
import static dev.ercs.testing.E5xSamples.assessment;
import static dev.ercs.testing.E5xSamples.elements;
import static dev.ercs.testing.E5xSamples.entity;
import static dev.ercs.testing.E5xSamples.occurrence;
import static dev.ercs.testing.E5xSamples.set;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ercs.ErcsScheme;
import dev.ercs.internal.files.e5x.E5xRuns.Read;
import dev.ercs.testing.Shipped;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class E5xReadingTest {
    /** Stopped by barrier 4 with the later ones remaining, which in row X is X4. */
    private static final Object[] CODED = {
        "Protections",
        912,
        "Key_Risk_Area",
        903,
        "Regulations_Procedures_And_Compliance",
        913,
        "Situational_Awareness_And_Actions",
        911,
        "Warning_System_Operation_And_Compliance",
        912,
        "Recovery_Action",
        912
    };

    private static String coded(String id, Object... more) {
        return occurrence(id, elements("Risk_Assessment", elements("ATTRIBUTES", elements(CODED) + elements(more))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"xmlns=\"" + BRIDGE + "\"", "", "xmlns:e=\"urn:invented:dataBridge\""})
    void readsByLocalNameInAnyOrder(String namespace) throws IOException {
        String comment = Base64.getEncoder().encodeToString("Přezkoumáno".getBytes(UTF_16LE));
        String xml = set(elements(
                        "ENTITIES",
                        assessment("04", "100.000")
                                + entity("Aircraft", "Maximum_T_O_Mass", "79000.0", "Total_Number_Of_Persons", 150)
                                + entity(
                                        "Reporting_History",
                                        "Risk_Assessment",
                                        "<PlainText>Not the entity</PlainText>",
                                        "Risk_Methodology",
                                        "Five by five",
                                        "Risk_Classification",
                                        "3C",
                                        "Report_Identification",
                                        "R-1")
                                + entity("Aircraft", "Maximum_T_O_Mass", 1100)
                                + entity(
                                        "Risk_Assessment",
                                        "ERCS_Comments",
                                        elements("EncodedText", comment),
                                        "ERCS_Risk_Grade",
                                        1,
                                        "Risk_Method",
                                        5),
                        "ATTRIBUTES",
                        elements(
                                "Occurrence_Category",
                                28,
                                "Headline",
                                "Invented &amp; so",
                                "UTC_Time",
                                "18:33",
                                "Local_Date",
                                "2025-03-15",
                                "UTC_Date",
                                "2025-03-14Z",
                                "Occurrence_Category",
                                25,
                                "Injury_Level",
                                98,
                                "Highest_Damage",
                                3,
                                "Occurrence_Class",
                                200,
                                "Total_On_Board_A_C",
                                4321)))
                .replace("xmlns=\"" + BRIDGE + "\"", namespace);
        xml = namespace.contains(":e") ? xml.replaceAll("(</?)", "$1e:") : xml;

        for (Object file : List.of(xml, archive("a.xml", xml), archive("a.e5x", archive("a.xml", xml)))) {
            Read read = read(Shipped.rules(), file);

            assertThat(read.scores()).containsExactly("R-1 X4", "R-1 PENDING");
            assertThat(read.notices()).isEmpty();
            assertThat(read.rows().get(1))
                    .containsEntry("Date", "2025-03-14")
                    .containsEntry("Headline", "Invented & so")
                    .containsEntry(
                            "Occurrence category", "RI: Runway incursion - vehicle, aircraft or person; ATM: ATM/CNS")
                    .containsEntry("Occurrence class", "Serious incident")
                    .containsEntry("Highest damage", "Minor")
                    .containsEntry("Injury level", "None")
                    .containsEntry("Total number of persons", "150; -")
                    .containsEntry("Maximum take-off mass (kg)", "79000; 1100")
                    .containsEntry("Reporter's risk classification", "3C")
                    .containsEntry("Reporter's risk methodology", "Five by five")
                    .containsEntry("Risk method", "Event risk classification (ERC) (ARMS)")
                    .containsEntry("ERCS risk grade", "Green")
                    .containsEntry("ERCS comments", "Přezkoumáno")
                    .containsEntry("Passenger capacity", "")
                    .containsEntry("Barrier 8", "")
                    .doesNotContainValue("4321");
        }
    }

    @Test
    void theIdAndTheDateFallBack() throws IOException {
        Read read = read(
                Shipped.rules(),
                archive(
                        "1.xml", occurrence("F-1", entity("Reporting_History", "Report_Identification", "R-1")),
                        "Second report.xml", set(elements("ATTRIBUTES", elements("Local_Date", "2025-01-02")))));

        assertThat(read.scores()).containsExactly("F-1 PENDING", "Second report PENDING");
        assertThat(read.rows().get(1)).containsEntry("Date", "2025-01-02");
    }

    @Test
    void columnAndValueGiveEachCellAndNoOtherPairDoes() {
        List<ErcsScheme.MatrixCell> cells = Shipped.rules().ercs("en").matrix().stream()
                .filter(cell -> cell.barrierScore() != null)
                .toList();
        String[] assessments = cells.stream()
                .map(cell -> assessment(
                        cell.barrierScore(), cell.numericalValue().setScale(12).toPlainString()))
                .toArray(String[]::new);

        assertThat(read(Shipped.rules(), occurrence("A", assessments)).scores())
                .hasSize(50)
                .isEqualTo(cells.stream().map(cell -> "A " + cell.score()).toList());
        Read wrong =
                read(Shipped.rules(), occurrence("A", assessment(4, 101), assessment(10, 100), assessment(4, "x")));
        assertThat(wrong.scores()).containsExactly("A INVALID", "A INVALID", "A INVALID");
        assertThat(wrong.results().get(0).problems().toString()).contains("101", "not one cell");
    }

    @Test
    void aDamagedOccurrenceIsAnInvalidRow() throws IOException {
        Read read = read(Shipped.rules(), archive("cut.xml", "<SET>", "b.xml", occurrence("B", assessment(4, 100))));

        assertThat(read.scores()).containsExactly("cut INVALID", "B X4");
        assertThat(read.results().get(0).problems().toString()).contains("MALFORMED_ROW", "\"cut.xml\"", "line 1");
        assertThatThrownBy(() -> read(Shipped.rules(), archive("notes/a.xml", "<a/>")))
                .hasMessageContaining("holds no occurrence");
    }

    @Test
    void idsWithNoMeaningGetOneNoticeAndAreNeverGuessed() throws IOException {
        String xml = coded("A", "ERCS_Row_Score", 921, "ERCS_Column_Score", 3, "ERCS_Numerical_Equivalent_Score", 1000)
                .replace("<UTC_Date>", "<Occurrence_Class>300</Occurrence_Class><UTC_Date>");
        byte[] file = archive("a.xml", xml, "b.xml", coded("B"));

        Read read = read(Shipped.rules(), file);
        assertThat(read.scores()).containsExactly("A X3", "B PENDING");
        assertThat(read.rows().get(0)).containsEntry("Key risk area", "").containsEntry("Occurrence class", "Incident");
        assertThat(read.rows().get(0).get("ECCAIRS ids not read")).contains("Key Risk Area: 903", "Protections: 912");
        assertThat(read.notices())
                .singleElement()
                .asString()
                .contains("\"Key risk area\", \"Barriers\" and \"ERCS row score\"", "sheet \"ECCAIRS ids\"")
                .doesNotContain("lacks");

        Read older = read(E5xRuns.first(), file);
        assertThat(older.scores()).isEqualTo(read.scores());
        assertThat(older.rows().get(0)).containsEntry("Occurrence class", "300");
        assertThat(older.notices())
                .singleElement()
                .asString()
                .contains("Occurrence class", "eu 1.0.0 lacks that sheet");
    }

    @Test
    void enteredIdsScoreFromTheBarriers() throws IOException {
        Read read = read(
                withIds(),
                archive(
                        "a.xml", coded("row", "ERCS_Row_Score", 921),
                        "b.xml", coded("score", "ERCS_Score", 934),
                        "c.xml", coded("differs", "ERCS_Column_Score", 3, "ERCS_Numerical_Equivalent_Score", 1000),
                        "d.xml", coded("no row"),
                        "e.xml", coded("one unknown", "ERCS_Row_Score", 921, "Tactical_Planning", 999)));

        assertThat(read.scores())
                .containsExactly("row X4", "score X4", "differs X4", "no row PENDING", "one unknown PENDING");
        assertThat(read.rows().get(0))
                .containsEntry("Key risk area", "Collision on runway")
                .containsEntry("Barrier 4", "Stopped");
        assertThat(read.results().get(0).detail("barrierWeightSum")).isEqualTo("7");
        assertThat(read.results().get(0).problems()).isEmpty();
        assertThat(read.results().get(2).problems().toString()).contains("REPORTED_SCORE_DIFFERS", "X3");
        assertThat(read.rows().get(4)).containsEntry("Barrier 4", "");
        assertThat(read.notices()).singleElement().asString().contains("for \"Barriers\".");
    }

    @Test
    void enteredIdsWorkInAnExport() {
        String csv = """
                File number,Key_Risk_Area,Loss of life,Situational_Awareness_And_Actions,Barrier 5,Barrier 6,Barrier 7,ERCS_Score,ERCS_Row_Score,ERCS_Column_Score
                A,903,MORE_THAN_100,911,912,912,912.0,,,
                B,,,,,,,934,,
                C,,,,,,,,923,2
                D,999,,,,,,,,
                """;

        assertThat(read(withIds(), csv).scores()).containsExactly("A X4", "B X4", "C M2", "D INVALID");
        assertThat(read(withIds(), csv).notices()).anyMatch(notice -> notice.endsWith("are read as ECCAIRS ids."));
        assertThat(read(Shipped.rules(), csv).scores()).allMatch(score -> score.endsWith("INVALID"));
    }
}
