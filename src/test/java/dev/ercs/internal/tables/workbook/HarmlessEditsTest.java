package dev.ercs.internal.tables.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ercs.ErcsResult;
import dev.ercs.RuleSet;
import dev.ercs.internal.rulesets.load.SourceReader;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Shipped;
import dev.ercs.testing.Zips;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Edits that leave the meaning alone. Each must be read without a word, to the shipped digest. */
class HarmlessEditsTest {
    private static DynamicTest same(String edit, Function<Amendment, Amendment> change) {
        return DynamicTest.dynamicTest(
                edit, () -> assertSame(change.apply(new Amendment()).files()));
    }

    private static void assertSame(RuleFiles files) {
        RuleSource source = SourceReader.read(files);
        assertThat(source.warnings()).isEmpty();
        assertThat(source.digest()).isEqualTo(Shipped.rules().id().digest());
    }

    @TestFactory
    Stream<DynamicTest> layout() {
        return Stream.of(
                same(
                        "sheets reordered, notes first",
                        a -> a.edit(book -> {
                            book.createSheet("Notes")
                                    .createRow(0)
                                    .createCell(0)
                                    .setCellValue("RuleTable is a word that Drools uses");
                            book.setSheetOrder("Notes", 0);
                            book.setSheetOrder("Severity", book.getNumberOfSheets() - 1);
                        })),
                same(
                        "sheet name and heading in other case",
                        a -> a.edit(book -> book.setSheetName(book.getSheetIndex("Score bands"), "SCORE BANDS "))
                                .set("Matrix", "D11", "numerical\nvalue")),
                same(
                        "empty rows inside a table",
                        a -> a.edit(book -> book.getSheet("Matrix").shiftRows(20, 62, 3))),
                same(
                        "a row put in above the headings",
                        a -> a.edit(book -> book.getSheet("Matrix").shiftRows(10, 62, 1))),
                same(
                        "title lines that start with words of Drools",
                        a -> a.set("Matrix", "A1", "Unit")
                                .set("Matrix", "B1", "Flight safety")
                                .set("Barriers", "A1", "Import")
                                .set("Barriers", "B1", "From the annex, 1.1.2021")
                                .set("Severity", "A1", "Explanation")),
                same(
                        "a picture that shrinks a thousandfold",
                        a -> a.edit(book -> book.addPicture(new byte[3_000_000], Workbook.PICTURE_TYPE_DIB))),
                same(
                        "a notes column",
                        a -> a.set("Matrix", "F11", "Notes")
                                .set("Matrix", "F12", "Checked")
                                .set("Matrix", "F70", "=1/0")),
                same(
                        "a notes column between two conditions",
                        a -> a.edit(book -> {
                                    XSSFSheet sheet = book.getSheet("Severity");
                                    sheet.removeMergedRegions(IntStream.range(0, sheet.getNumMergedRegions())
                                            .boxed()
                                            .toList());
                                    sheet.shiftColumns(1, 2, 1);
                                    sheet.addMergedRegion(CellRangeAddress.valueOf("A9:C9"));
                                })
                                .set("Severity", "B11", "Notes")
                                .set("Severity", "B12", "Checked")),
                same(
                        "rows sorted",
                        a -> a.edit(book -> {
                            book.getSheet("Matrix").shiftRows(11, 30, 52);
                            book.getSheet("Actions").shiftRows(11, 12, 12);
                            book.getSheet("Terms").shiftRows(4, 40, 400);
                        })),
                same(
                        "no row heights, as a simple export writes it",
                        a -> a.edit(book -> {
                            book.getSheet("Matrix").getCTWorksheet().unsetSheetFormatPr();
                            book.getSheet("Matrix").getRow(14).getCTRow().unsetHt();
                        })),
                same(
                        "the examples renamed",
                        a -> a.edit(book -> book.setSheetName(book.getSheetIndex("Examples"), "Tests"))),
                same(
                        "a logo",
                        a -> a.edit(book -> book.getSheet("Matrix")
                                .createDrawingPatriarch()
                                .createPicture(
                                        new XSSFClientAnchor(0, 0, 0, 0, 5, 0, 7, 2),
                                        book.addPicture(new byte[] {1, 2, 3}, Workbook.PICTURE_TYPE_PNG)))),
                same(
                        "an area merged down its rows",
                        a -> a.set("Severity", "A13", null)
                                .set("Severity", "A14", null)
                                .set("Severity", "A15", null)
                                .edit(book -> book.getSheet("Severity")
                                        .addMergedRegion(CellRangeAddress.valueOf("A12:A15")))));
    }

    @TestFactory
    Stream<DynamicTest> cells() {
        return Stream.of(
                same(
                        "number formats",
                        a -> a.format("Matrix", "D12", "#,##0")
                                .format("Matrix", "D17", "000")
                                .format("Matrix", "D18", "0%")
                                .format("Matrix", "D21", "0.00")),
                same(
                        "formulas",
                        a -> a.value("S", 9, "=1/2000")
                                .format("Matrix", "D31", "0.00")
                                .value("X", 1, "=D12/10")
                                .weight(3, "=0.1*3*10")),
                same("a percentage", a -> a.set("Report", "B5", 0.25).format("Report", "B5", "0.00%")),
                same("a percentage as text", a -> a.set("Report", "B5", "25 %")),
                same("a per cent sign that is only shown", a -> a.format("Report", "B5", "0\"%\"")),
                same(
                        "numbers typed as text",
                        a -> a.value("S", 6, "0,5")
                                .value("X", 9, "0,001")
                                .value("X", 0, "1\u00a0000 000")
                                .weight(1, "5 ")),
                same(
                        "other spellings of codes",
                        a -> a.set("Severity", "A12", "airborne_collision\u00a0")
                                .set("Severity", "B12", "\u201cMORE_THAN_100\u201d")
                                .set("Severity", "C12", "x")
                                .set("Key risk areas", "A5", "Airborne collision")
                                .set("Effectiveness", "D12", "yes")),
                same(
                        "labels in place of codes",
                        a -> a.set("Severity", "A13", "Collisione in volo")
                                .set("Severity", "B13", "20-100")
                                .colour("X", 0, "Red")
                                .set("Barriers", "D19", "other injuries; Runway excursion,\nGround damage")));
    }

    // A range that starts at the first code is pushed down by a row that is put in above that code.
    @Test
    void everyShippedDropDownStartsAboveItsList() {
        RuleFiles files = Amendment.icao().files();
        Pattern list = Pattern.compile("OFFSET\\('?([^'!]+)'?!\\$[A-Z]+\\$(\\d+),.*");
        for (Book book : SourceReader.read(files).books().values()) {
            List<String> ranges = new ArrayList<>();
            WorkbookFile.open(files.bytes(RuleFiles.TABLES + book.file()), book.file())
                    .forEach(sheet -> sheet.getDataValidations().stream()
                            .map(validation ->
                                    validation.getValidationConstraint().getFormula1())
                            .filter(formula -> formula != null && formula.contains("!"))
                            .forEach(ranges::add));
            assertThat(ranges).isNotEmpty().allSatisfy(range -> {
                Matcher start = list.matcher(range);
                assertThat(start.matches()).as(range).isTrue();
                assertThat(Integer.parseInt(start.group(2)))
                        .isLessThan(book.table(start.group(1)).rows().get(0).number());
            });
        }
    }

    @Test
    void strictOpenXmlIsRead() throws IOException {
        Map<String, byte[]> parts = new LinkedHashMap<>();
        try (ZipInputStream zip =
                new ZipInputStream(new ByteArrayInputStream(Shipped.files().bytes(Amendment.ERCS)))) {
            for (ZipEntry part = zip.getNextEntry(); part != null; part = zip.getNextEntry()) {
                String strict = new String(zip.readAllBytes(), StandardCharsets.UTF_8)
                        .replaceAll(
                                "schemas.openxmlformats.org/(officeDocument|spreadsheetml|drawingml)/2006",
                                "purl.oclc.org/ooxml/$1")
                        .replaceAll("(purl[\\w./]+extended)-properties", "$1Properties")
                        .replace("<workbook ", "<workbook conformance=\"strict\" ");
                parts.put(part.getName(), strict.getBytes(StandardCharsets.UTF_8));
            }
        }
        assertSame(Shipped.files().with(Amendment.ERCS, Zips.of(parts)));
    }

    @Test
    void aFormulaGivesTheDecimalThatItsAuthorSees() {
        Table matrix = SourceReader.read(new Amendment()
                        .value("X", 9, "=1/4000")
                        .format("Matrix", "D21", "0.00")
                        .value("X", 7, "=0.1*3")
                        .files())
                .book("ercs")
                .table(Sheets.MATRIX);

        assertThat(matrix.rows().get(9).text("Numerical value")).isEqualTo("0.00025");
        assertThat(matrix.rows().get(7).text("Numerical value")).isEqualTo("0.3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,000,000|1000000",
                "1.000.000|1000000",
                "1.000,5|1000.5",
                "1,000.5|1000.5",
                "1 000,500|1000.5",
                "1'000|1000",
                "0.001|0.001",
                "1000,000|1000",
                "1E-06|0.000001",
                ",5|0.5",
                "010|10",
                "1,000|",
                "500.000|",
                "1,00,0|",
                "1 0|",
                "1-2|",
                "5%|",
                "1e999|"
            })
    void typedNumbersAreReadOnlyIfTheyCanMeanOneThing(String typed, String meant) throws CellFault {
        if (meant == null) {
            assertThatThrownBy(() -> TypedNumbers.parse(typed)).isInstanceOf(CellFault.class);
        } else {
            assertThat(TypedNumbers.parse(typed)).hasToString(meant);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ercs.xlsx", "ercs.drl (1).xlsx", "Copy of the tables.XLSX"})
    void theWorkbookMayHaveAnyName(String name) {
        assertSame(Shipped.files()
                .without(Amendment.ERCS)
                .with("decision-tables/" + name, Shipped.files().bytes(Amendment.ERCS)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16"})
    void textFilesMayBeSavedByNotepad(String encoding) {
        RuleFiles files = Shipped.files();
        for (String path : List.of("rules/erc.drl", RuleFiles.MANIFEST)) {
            String text = new String(files.bytes(path), StandardCharsets.UTF_8).replace("\n", "\r\n");
            files = files.with(path, ("\ufeff" + text).getBytes(Charset.forName(encoding)));
        }
        assertSame(files);
    }

    @Test
    void anyTextStaysText() {
        List<String> texts = List.of(
                "Say \"stop\", \\ then $param or $1, $2;\nend",
                "\" ); System.exit( 1 ); String s = ( \"",
                "\\u0022 ); } //",
                "RuleTable x",
                "/* drools.halt(); modify( $advice ) { } \u017e\u20ac\ud83d\ude00",
                "007",
                "12");
        Amendment amendment = new Amendment().set("Key risk areas", "B7", texts.get(0));
        for (int i = 0; i < texts.size(); i++) {
            amendment.append("Actions", "YELLOW", 10 + i, texts.get(i));
        }
        try (RuleSet rules = amendment.load()) {
            ErcsResult result = rules.explain(Shipped.x4().build());
            assertThat(result.actions()).endsWith(texts.toArray(String[]::new));
            assertThat(result.explanation().get(0).sentence()).contains(texts.get(0));
        }
    }
}
