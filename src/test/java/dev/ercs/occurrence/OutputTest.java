package dev.ercs.occurrence;

import static dev.ercs.occurrence.Scored.ERCS;
import static dev.ercs.occurrence.Scored.HEADER;
import static dev.ercs.occurrence.Scored.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ercs.internal.files.xlsx.XlsxResults;
import dev.ercs.internal.render.MatrixGrid;
import dev.ercs.testing.Json;
import dev.ercs.testing.Shipped;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputTest {
    private static final WriteOptions CSV = WriteOptions.of(OutputFormat.CSV);
    private static final WriteOptions XLSX = WriteOptions.of(OutputFormat.XLSX);

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static String text(byte[] input, WriteOptions options) throws IOException {
        return new String(Scored.write(input, options), StandardCharsets.UTF_8);
    }

    private static byte[] withNote(String note) {
        return Json.MAPPER.writeValueAsBytes(Map.of("keyRiskArea", "NO_ACCIDENT", "note", note));
    }

    @Test
    void scoringAgainGivesTheSameFile() throws IOException {
        byte[] examples = Files.readAllBytes(Path.of("examples/occurrences.csv"));
        for (WriteOptions first : List.of(
                CSV, XLSX, CSV.withSeparator(';'), CSV.withLanguage("it").withExplanation(true))) {
            assertThat(text(Scored.write(examples, first), CSV)).isEqualTo(text(examples, CSV));
        }
    }

    @Test
    void aDerivedCategoryIsDerivedAgain() throws IOException {
        String input = "keyRiskArea,passengerCapacity," + Scored.BARRIERS + "\nSECURITY,180," + Scored.STATES;
        String edited = text(bytes(input), CSV.withLanguage("en")).replace(",180,", ",12,");
        assertThat(Scored.of(edited).scores()).containsExactly("M4");
    }

    @Test
    void aUsersOwnStatusIsKept() throws IOException {
        byte[] once = Scored.write(bytes("status,keyRiskArea\nOpen,NO_ACCIDENT"), CSV);
        assertThat(text(once, CSV))
                .startsWith("\ufeffstatus (input),keyRiskArea,status,")
                .contains("\r\nOpen,NO_ACCIDENT,NO_SAFETY_IMPLICATION,A,");
    }

    @ParameterizedTest
    @CsvSource({"=1+1,'''=1+1'", "@SUM(A1),'''@SUM(A1)'", "-2+3,'''-2+3'", "+cmd,'''+cmd'", "-12.5,-12.5", "-,-"})
    void guardsFormulasButNotNumbers(String note, String written) throws IOException {
        assertThat(text(withNote(note), CSV)).contains("NO_ACCIDENT," + written + ",NO_SAFETY");
    }

    @Provide
    Arbitrary<String> awkward() {
        return Arbitraries.of(
                        "=", "+", "-", "@", "'", "\"", ",", ";", "\n", "\r", "\t", " ", "0", "1", ".", "é", "\u0001",
                        "_x0041_", "<", "😀")
                .list()
                .ofMaxSize(6)
                .map(parts -> String.join("", parts));
    }

    @Property(tries = 150, seed = "5")
    void anyTextSurvivesARoundTrip(@ForAll("awkward") String note) throws IOException {
        for (WriteOptions format : List.of(CSV, XLSX)) {
            assertThat(Scored.of(Scored.write(withNote(note), format), ERCS)
                            .rows()
                            .get(0)
                            .cells())
                    .containsExactly("NO_ACCIDENT", note);
        }
    }

    @Test
    void marksTheEncodingWhereExcelNeedsIt() throws IOException {
        assertThat(text(bytes(HEADER), CSV)).startsWith("\ufeffid,");
        assertThat(text(bytes(HEADER), CSV.forPipe(true))).startsWith("id,");
        assertThat(text(bytes(HEADER + row("é", "", "1")), CSV.forPipe(true))).startsWith("\ufeffid,");
    }

    @Test
    void smallValuesHaveNoExponent() throws IOException {
        byte[] input = bytes("assignedScore\nE9");
        assertThat(text(input, CSV)).contains(",0.000001,");
        assertThat(text(input, CSV.withSeparator(';'))).contains(";0,000001;");
        assertThat(text(input, WriteOptions.of(OutputFormat.JSONL))).contains(":0.000001,");
    }

    @Test
    void theWorkbookIsFormattedAndHoldsNoFormula() throws IOException {
        byte[] input = bytes(HEADER + row("=1+1", "14/03/2025", "100+") + row("x".repeat(40_000), "", "1"));
        try (XSSFWorkbook workbook = new XSSFWorkbook(new ByteArrayInputStream(Scored.write(input, XLSX)))) {
            XSSFSheet sheet = workbook.getSheetAt(0);
            var row = sheet.getRow(1);
            assertThat(row.getCell(0).getCellType()).isEqualTo(CellType.STRING);
            assertThat(row.getCell(1).getLocalDateTimeCellValue()).isEqualTo("2025-03-14T00:00:00");
            assertThat(row.getCell(9).getStringCellValue()).isEqualTo("X4");
            assertThat(row.getCell(9)
                            .getCellStyle()
                            .getFillForegroundXSSFColor()
                            .getARGBHex())
                    .endsWith(MatrixGrid.colour(Shipped.rules().ercs("en").colours(), "YELLOW")
                            .fill()
                            .substring(1));
            assertThat(sheet.getCTWorksheet().getAutoFilter().getRef()).isEqualTo("A1:T3");
            assertThat(sheet.getRow(2).getCell(0).getStringCellValue()).hasSize(32_767);
        }
    }

    @Test
    void tooManyRowsForASheetAreRefusedBeforeWriting() {
        byte[] input = bytes("assignedScore\n" + "A\n".repeat(XlsxResults.MOST_OCCURRENCES + 1));
        assertThatThrownBy(() -> Scored.write(input, XLSX))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Ask for CSV");
    }

    @Test
    void theTableHoldsOnlyItsOwnEscapeCodes() throws IOException {
        byte[] input = bytes(HEADER + row("a\u001b[2Jb", "", "100+"));
        WriteOptions table = WriteOptions.of(OutputFormat.TABLE);
        assertThat(text(input, table)).contains("X4").doesNotContain("\u001b");
        assertThat(text(input, table.withColour(true))).contains("\u001b[48;5;").doesNotContain("\u001b[2J");
    }
}
