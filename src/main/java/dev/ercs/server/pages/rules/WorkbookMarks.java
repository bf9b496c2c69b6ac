package dev.ercs.server.pages.rules;

import dev.ercs.Level;
import dev.ercs.RuleProblem;
import dev.ercs.internal.rulesets.merge.sheet.Cells;
import dev.ercs.internal.tables.workbook.WorkbookFile;
import java.io.IOException;
import java.util.List;
import org.apache.poi.ss.usermodel.BorderFormatting;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.ClientAnchor;
import org.apache.poi.ss.usermodel.ConditionalFormattingRule;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.ss.usermodel.PatternFormatting;
import org.apache.poi.ss.usermodel.SheetConditionalFormatting;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFComment;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * Marks the faults of a workbook in the workbook itself, and takes such marks away again. A mark is a comment and a
 * conditional format, so the cell's own value and style are never touched.
 */
final class WorkbookMarks {
    private static final String HEADING = "Found by the check (removed at the next upload):";
    private static final String SIGNATURE = "found by the check";
    private static final int LONGEST_COMMENT = 8_000;
    private static final int COMMENT_COLUMNS = 4;
    private static final int COMMENT_ROWS = 8;

    private WorkbookMarks() {}

    /** Returns a workbook without marks: the very same bytes if it had none. Its authors' own comments stay. */
    static byte[] remove(byte[] content, String name) throws IOException {
        try (XSSFWorkbook workbook = WorkbookFile.open(content, name)) {
            boolean marked = false;
            for (int i = 0; i < workbook.getNumberOfSheets(); i++) {
                marked |= removeComments(workbook.getSheetAt(i));
                marked |= removeHighlights(workbook.getSheetAt(i));
            }
            return marked ? WorkbookFile.bytes(workbook) : content;
        }
    }

    /** Returns a marked copy, which opens at the first fault. A fault with no cell goes on the first cell of its sheet. */
    static byte[] add(byte[] content, String name, List<RuleProblem> problems) throws IOException {
        try (XSSFWorkbook workbook = WorkbookFile.open(content, name)) {
            for (int i = problems.size() - 1; i >= 0; i--) {
                RuleProblem problem = problems.get(i);
                XSSFSheet named = problem.sheet() == null ? null : workbook.getSheet(problem.sheet());
                XSSFSheet sheet = named == null ? workbook.getSheetAt(0) : named;
                CellRangeAddress cells =
                        CellRangeAddress.valueOf(named == null || problem.cell() == null ? "A1" : problem.cell());
                CellAddress address = new CellAddress(cells.getFirstRow(), cells.getFirstColumn());
                comment(
                        sheet,
                        address,
                        (problem.level() == Level.ERROR ? "Error" : "Warning")
                                + (named == null && problem.sheet() != null ? ", sheet " + problem.sheet() : "") + ": "
                                + problem.message());
                if (named != null && problem.cell() != null) {
                    highlight(sheet, cells, problem.level());
                }
                int index = workbook.getSheetIndex(sheet);
                if (!workbook.isSheetHidden(index) && !workbook.isSheetVeryHidden(index)) {
                    sheet.setActiveCell(address);
                    workbook.setActiveSheet(index);
                    workbook.setSelectedTab(index);
                }
            }
            return WorkbookFile.bytes(workbook);
        }
    }

    private static void comment(XSSFSheet sheet, CellAddress address, String finding) {
        XSSFComment comment = sheet.getCellComment(address);
        String old = comment == null ? "" : text(comment);
        if (comment == null) {
            ClientAnchor anchor = new XSSFClientAnchor();
            anchor.setCol1(address.getColumn());
            anchor.setRow1(address.getRow());
            anchor.setCol2(address.getColumn() + COMMENT_COLUMNS);
            anchor.setRow2(address.getRow() + COMMENT_ROWS);
            Cells.at(sheet, address.getRow(), address.getColumn());
            comment = sheet.createDrawingPatriarch().createCellComment(anchor);
            comment.setAuthor("Check");
        }
        int start = old.indexOf(HEADING);
        String own = start >= 0 ? old.substring(0, start) : old.isEmpty() ? "" : old + "\n\n";
        String findings = "\n" + finding + (start >= 0 ? old.substring(start + HEADING.length()) : "");
        comment.setString(own + HEADING + findings.substring(0, Math.min(findings.length(), LONGEST_COMMENT)));
    }

    private static void highlight(XSSFSheet sheet, CellRangeAddress cells, Level level) {
        SheetConditionalFormatting formats = sheet.getSheetConditionalFormatting();
        // Always true. Its text is how a mark is told from the workbook's own formats, whichever program saved it.
        ConditionalFormattingRule rule = formats.createConditionalFormattingRule("ISTEXT(\"" + SIGNATURE + "\")");
        PatternFormatting fill = rule.createPatternFormatting();
        fill.setFillBackgroundColor(
                (level == Level.ERROR ? IndexedColors.ROSE : IndexedColors.LIGHT_ORANGE).getIndex());
        fill.setFillPattern(PatternFormatting.SOLID_FOREGROUND);
        BorderFormatting border = rule.createBorderFormatting();
        border.setBorderTop(BorderStyle.THIN);
        border.setBorderBottom(BorderStyle.THIN);
        border.setBorderLeft(BorderStyle.THIN);
        border.setBorderRight(BorderStyle.THIN);
        int added = formats.addConditionalFormatting(new CellRangeAddress[] {cells}, rule);
        // It goes first, or the workbook's own colours would hide it.
        sheet.getCTWorksheet().getConditionalFormattingList().stream()
                .flatMap(format -> format.getCfRuleList().stream())
                .forEach(other -> other.setPriority(other.getPriority() + 1));
        sheet.getCTWorksheet()
                .getConditionalFormattingArray(added)
                .getCfRuleArray(0)
                .setPriority(1);
    }

    private static boolean removeComments(XSSFSheet sheet) {
        boolean found = false;
        for (CellAddress address : List.copyOf(sheet.getCellComments().keySet())) {
            XSSFComment comment = sheet.getCellComment(address);
            int start = text(comment).indexOf(HEADING);
            if (start == 0) {
                Cells.at(sheet, address.getRow(), address.getColumn()).removeCellComment();
            } else if (start > 0) {
                comment.setString(text(comment).substring(0, start).stripTrailing());
            }
            found |= start >= 0;
        }
        return found;
    }

    private static boolean removeHighlights(XSSFSheet sheet) {
        boolean found = false;
        var formats = sheet.getCTWorksheet().getConditionalFormattingList();
        for (int i = formats.size() - 1; i >= 0; i--) {
            // A spreadsheet program may have merged a mark with the workbook's own rules for the same cells.
            var rules = formats.get(i).getCfRuleList();
            for (int j = rules.size() - 1; j >= 0; j--) {
                if (rules.get(j).getFormulaList().stream().anyMatch(formula -> formula.contains(SIGNATURE))) {
                    formats.get(i).removeCfRule(j);
                    found = true;
                }
            }
            if (rules.isEmpty()) {
                sheet.getCTWorksheet().removeConditionalFormatting(i);
            }
        }
        return found;
    }

    private static String text(XSSFComment comment) {
        return comment.getString() == null ? "" : comment.getString().getString();
    }
}
