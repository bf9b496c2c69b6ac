package dev.ercs.internal.tables.workbook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.RuleProblem;
import dev.ercs.RuleSetException;
import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.older.OlderReading;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.util.LocaleUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;

/** What a formula in Rules!A1 is read as, in a workbook with a sheet of notes and some names. */
class FormulasTest {
    private static XSSFCell put(XSSFWorkbook book, String address, String formula, Object value) {
        CellReference at = new CellReference(address);
        XSSFCell cell = (XSSFCell)
                CellUtil.getCell(CellUtil.getRow(at.getRow(), book.getSheet(at.getSheetName())), at.getCol());
        if (value instanceof Number number) {
            cell.setCellValue(number.doubleValue());
        } else if (value != null) {
            cell.setCellValue(value.toString());
        }
        if (formula != null) {
            cell.getCTCell().addNewF().setStringValue(formula);
        }
        return cell;
    }

    private static void name(XSSFWorkbook book, String name, String meaning) {
        book.createName().setNameName(name);
        book.getName(name).setRefersToFormula(meaning);
    }

    private static void notes(XSSFWorkbook book) {
        book.createSheet("Rules");
        book.createSheet("Notes");
        book.createSheet("Eve's log");
        put(book, "Notes!A1", null, "Barrier");
        put(book, "Notes!B1", null, "2025");
        put(book, "Notes!C1", null, "Age");
        for (int row = 2; row <= 4; row++) {
            put(book, "Notes!A" + row, null, row - 1);
            put(book, "Notes!B" + row, null, row * 10);
            put(book, "Notes!C" + row, "'Eve''s log'!A1-B" + row, 1);
        }
        book.getSheet("Notes")
                .createTable(new AreaReference("A1:C4", SpreadsheetVersion.EXCEL2007))
                .setDisplayName("Agreed");
        put(book, "Notes!E1", "_xlfn.LET(_xlpm.x,4,_xlpm.x*2)", 8);
        put(book, "Notes!E2", "B2*2", 7);
        put(book, "Notes!E3", "B2*3", null);
        put(book, "Notes!E4", "[1]Other!A1", 3);
        put(book, "Notes!E5", "REPT(\"x\",30000)", null);
        put(book, "Notes!E6", null, "[other.xlsx]Sheet1");
        put(book, "'Eve''s log'!A1", "TODAY()", 46000);
        name(book, "Weights", "Notes!$B$2:$B$4");
        name(book, "Day", "TODAY()");
        name(book, "Later", "Day+1");
        name(book, "Beside", "Notes!E1");
    }

    private static String read(BiFunction<String, Faults, BookReader> reader, Consumer<XSSFWorkbook> edit)
            throws IOException {
        XSSFWorkbook written = new XSSFWorkbook();
        notes(written);
        edit.accept(written);
        Faults faults = new Faults();
        try (XSSFWorkbook book = WorkbookFile.open(WorkbookFile.bytes(written), "f")) {
            Grid grid =
                    new Grid("f", book.getSheetAt(0), reader.apply("f", faults).formulas(book));
            return grid.read(0, 0).text()
                    + faults.all().stream()
                            .map(warning -> " " + warning.code() + " " + warning.cell())
                            .collect(Collectors.joining());
        } catch (CellFault fault) {
            return fault.at(Place.of("f")).code();
        } catch (RuleSetException refusal) {
            return refusal.problems().stream().map(RuleProblem::code).collect(Collectors.joining());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            IFERROR(LOOKUP(2,1/(Notes!A2:A4=2),Notes!B2:B4),0)    | 30 | 30
            _xlfn.LET(_xlpm.step,10,Notes!B3/_xlpm.step)          | 3  | 3
            INDEX(Agreed[2025],2)                                 | 30 | 30
            SUM(Agreed[[#Data],[Barrier]:[2025]])                 | 96 | 96
            LEN("TODAY() [1]x.xlsx]")                             | 18 | 18
            INDIRECT("Notes!B2")                                  | 20 | 20
            Notes!B2*2                                            | 5  | 5 STALE_FORMULA A1
            Notes!E2                                              | 7  | 7 STALE_FORMULA E2
            SUM(Weights)                                          | 1  | 1 STALE_FORMULA A1
            Notes!E1+Notes!E3                                     |    | 68
            Beside                                                |    | 8
            VLOOKUP(2,Notes!A:B,2,FALSE)                          |    | 30
            SUMPRODUCT(Notes!A2:A4,Notes!B2:B4)                   |    | 200
            ROUND(1234.5,-2)&REPT("x",2)&SUBSTITUTE("a","a","bc") |    | 1200xxbc
            IFERROR(LOOKUP(2,1/(Notes!A2:A4=2),Notes!B2:B4),0)    |    | BAD_FORMULA
            LEN(REPT("x",300000000))                              |    | BAD_FORMULA
            LEN(SUBSTITUTE(Notes!E5,"x",Notes!E5))                |    | BAD_FORMULA
            LEN(REPT(Notes!E5,30000))                             |    | BAD_FORMULA
            ROUND(1,999999999)                                    |    | BAD_FORMULA
            SUMPRODUCT(ROW(Notes!H1:XFD1000000))                  |    | BAD_FORMULA
            LEN(REPT("x",300000000))                              | 3  | 3
            Notes!C2                                              | 1  | CHANGING_FORMULA
            SUM(Notes!C:C)                                        | 1  | CHANGING_FORMULA
            SUM(Notes!3:3)                                        | 1  | CHANGING_FORMULA
            SUM('Notes:Eve''s log'!A1)                            | 1  | CHANGING_FORMULA
            later                                                 | 1  | CHANGING_FORMULA
            _xlfn.LET(_xlpm.a,Later,1)                            | 1  | CHANGING_FORMULA
            INDEX(Agreed[Age],2)                                  | 1  | CHANGING_FORMULA
            INDEX(Agreed[],2,3)                                   | 1  | CHANGING_FORMULA
            OFFSET('Eve''s log'!B1,0,-1)                          | 1  | CHANGING_FORMULA
            INDIRECT("Notes!C2")                                  | 1  | CHANGING_FORMULA
            INDIRECT("Notes!C"&2)                                 | 1  | LINK_TO_OTHER_FILE
            SUM(_xlfn.RANDARRAY(2))                               | 1  | CHANGING_FORMULA
            Notes!E4                                              | 3  | LINK_TO_OTHER_FILE
            [1]!Weight                                            | 3  | LINK_TO_OTHER_FILE
            'file:///tmp/a.ods'#$Sheet1.A1                        | 3  | LINK_TO_OTHER_FILE
            INDIRECT(Notes!E6&"!A1")                              | 3  | LINK_TO_OTHER_FILE
            IFERROR(__xludf.DUMMYFUNCTION("IMPORTRANGE(1,2)"),3)  | 3  | LINK_TO_OTHER_FILE
            """)
    void aFormulaMeansItsSavedResult(String formula, Double saved, String meant) throws IOException {
        assertThat(read(BookReader::new, book -> put(book, "Rules!A1", formula, saved)))
                .isEqualTo(meant);
    }

    @Test
    void formulasThatWereFilledDownOrEnteredAsArraysAreFollowed() throws IOException {
        assertThat(read(BookReader::new, book -> {
                    for (int row = 1; row <= 2; row++) {
                        var shared = put(book, "Rules!B" + row, row == 1 ? "Notes!C1" : "", 1)
                                .getCTCell()
                                .getF();
                        shared.setT(STCellFormulaType.SHARED);
                        shared.setSi(0);
                    }
                    put(book, "Rules!A1", "B2", 1);
                }))
                .isEqualTo("CHANGING_FORMULA");
        for (String column : new String[] {"B", "C"}) {
            assertThat(read(BookReader::new, book -> {
                        book.getSheet("Rules")
                                .setArrayFormula(
                                        "Notes!" + column + "2:" + column + "3", CellRangeAddress.valueOf("B1:B2"));
                        put(book, "Rules!B2", null, 30);
                        put(book, "Rules!A1", "B2", null);
                    }))
                    .isEqualTo(column.equals("B") ? "30" : "CHANGING_FORMULA");
        }
    }

    @Test
    void theLocaleOfTheHostChangesNothing() throws IOException {
        LocaleUtil.setUserLocale(Locale.ITALY);
        try {
            assertThat(read(BookReader::new, book -> put(book, "Rules!A1", "TEXT(2500.5,\"#,##0.0\")", null)))
                    .isEqualTo("2,500.5");
        } finally {
            LocaleUtil.resetUserLocale();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            IFERROR(LOOKUP(2,1/(Notes!A2:A4=2),Notes!B2:B4),0) | 0
            TEXT(2500.5,"#,##0.0")                             | 2.500,5
            YEAR('Eve''s log'!A1)*100+DAY(Later)               | 202004
            TODAY()                                            | CHANGING_FORMULA
            REPT("ab",2)&SUBSTITUTE(Notes!A1,"r","x",2)        | ababBarxier
            LEN(REPT("x",300000000))                           | BAD_FORMULA
            LEN(SUBSTITUTE(Notes!E5,"x",Notes!E5))             | BAD_FORMULA
            ROUND(MAX(1.2345,1),Notes!A3)+ROUND(14, -1)        | 11.23
            ROUND(1,999999999)                                 | BAD_FORMULA
            LEN(FIXED(1,9*10^7,TRUE))                          | BAD_FORMULA
            IF(Notes!A1&"s"="Barriers",Notes!B2:B2)            | 20
            BAHTTEXT(1)&"x"                                    | 30
            """)
    void theReleasedReadingCalculatesInItsLocaleAndOnItsDay(String formula, String meant) throws IOException {
        OlderReading released = new OlderReading(OlderReading.Edition.RELEASED, Locale.ITALY, LocalDate.of(2020, 2, 3));

        assertThat(read(released::reader, book -> put(book, "Rules!A1", formula, 30)))
                .isEqualTo(meant);
    }

    @ParameterizedTest
    @CsvSource({"5, 32", "40, BAD_FORMULA"})
    void theReleasedReadingStopsTextThatKeepsDoubling(int times, String meant) throws IOException {
        assertThat(read(new OlderReading(OlderReading.Edition.RELEASED, Locale.US, null)::reader, book -> {
                    put(book, "Notes!G1", null, "x");
                    for (int row = 1; row <= times; row++) {
                        put(book, "Notes!G" + (row + 1), "G" + row + "&G" + row, "x");
                    }
                    put(book, "Rules!A1", "LEN(Notes!G" + (times + 1) + ")", 1);
                }))
                .isEqualTo(meant);
    }
}
