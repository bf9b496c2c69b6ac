package dev.ercs.server.pages.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.RuleProblem;
import dev.ercs.internal.rulesets.load.SourceReader;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.workbook.WorkbookFile;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Programs;
import dev.ercs.testing.Shipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFComment;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookMarksIT {
    private static final String NAME = "ercs.drl.xlsx";
    private static final List<RuleProblem> FAULTS = List.of(
            Place.of(NAME, "Matrix").cell("C16").error("A", null, "=first"),
            Place.of(NAME, "Matrix").cell("C16").warning("B", null, "second"),
            Place.of(NAME, "Matrix").cell("D16").error("C", null, "beside a comment"),
            Place.of(NAME, "Barriers").cell("C90").error("D", null, "in an empty row"),
            Place.of(NAME, "Lost sheet").error("E", null, "no such sheet"));

    private final byte[] original = new Amendment()
            .edit(workbook -> {
                XSSFComment own = workbook.getSheet("Matrix")
                        .createDrawingPatriarch()
                        .createCellComment(new XSSFClientAnchor(0, 0, 0, 0, 3, 15, 5, 18));
                own.setString("Our own remark");
            })
            .files()
            .bytes(Amendment.ERCS);

    @Test
    void eachFaultIsOnItsCellAndNothingElseChanges() throws IOException {
        byte[] marked = WorkbookMarks.add(original, NAME, FAULTS);

        Map<String, String> comments = comments(marked);
        assertThat(comments).containsOnlyKeys("Guide!A1", "Matrix!C16", "Matrix!D16", "Barriers!C90");
        assertThat(comments.get("Matrix!C16")).endsWith("\nError: =first\nWarning: second");
        assertThat(comments.get("Matrix!D16")).startsWith("Our own remark").endsWith("beside a comment");
        assertThat(comments.get("Guide!A1")).endsWith("sheet Lost sheet: no such sheet");
        assertThat(highlights(marked)).isEqualTo(4);
        assertThat(digest(marked)).isEqualTo(digest(original));
        assertThat(WorkbookMarks.remove(original, NAME)).isSameAs(original);
        assertIsClean(WorkbookMarks.remove(marked, NAME));
    }

    @Test
    void marksDoNotPileUpAfterLibreOfficeSavedThem(@TempDir Path temp) throws IOException {
        Path marked = Files.write(temp.resolve(NAME), WorkbookMarks.add(original, NAME, FAULTS));
        byte[] saved = Programs.savedByLibreOffice(marked);
        assertThat(comments(saved)).hasSize(4);
        assertThat(highlights(saved)).isPositive();

        byte[] clean = WorkbookMarks.remove(saved, NAME);
        assertIsClean(clean);
        byte[] again = WorkbookMarks.add(clean, NAME, FAULTS.subList(0, 1));
        assertThat(comments(again)).containsOnlyKeys("Matrix!C16", "Matrix!D16");
        assertThat(comments(again).get("Matrix!C16")).containsOnlyOnce("first").doesNotContain("second");
        assertThat(highlights(again)).isOne();
    }

    private void assertIsClean(byte[] workbook) throws IOException {
        assertThat(comments(workbook)).isEqualTo(Map.of("Matrix!D16", "Our own remark"));
        assertThat(highlights(workbook)).isZero();
        assertThat(digest(workbook)).isEqualTo(digest(original));
    }

    private static String digest(byte[] workbook) {
        return SourceReader.read(Shipped.files().with(Amendment.ERCS, workbook)).digest();
    }

    private static Map<String, String> comments(byte[] content) throws IOException {
        Map<String, String> comments = new HashMap<>();
        try (XSSFWorkbook workbook = WorkbookFile.open(content, NAME)) {
            workbook.forEach(sheet -> sheet.getCellComments()
                    .forEach((at, comment) -> comments.put(
                            sheet.getSheetName() + "!" + at, comment.getString().getString())));
        }
        return comments;
    }

    private static long highlights(byte[] content) throws IOException {
        try (XSSFWorkbook workbook = WorkbookFile.open(content, NAME)) {
            return IntStream.range(0, workbook.getNumberOfSheets())
                    .mapToObj(workbook::getSheetAt)
                    .flatMap(sheet -> sheet.getCTWorksheet().getConditionalFormattingList().stream())
                    .flatMap(format -> format.getCfRuleList().stream())
                    .filter(rule -> rule.getFormulaList().toString().contains("found by the check"))
                    .count();
        }
    }
}
