package dev.ercs.internal.tables.workbook;

import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.terms.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.jspecify.annotations.Nullable;

/** One sheet as its author sees it: formulas as their results, formats set aside, merged cells spread. */
public final class Grid {
    private final XSSFSheet sheet;
    private final FormulaReading formulas;
    private final List<CellRangeAddress> merges;
    private final Place place;

    Grid(String file, XSSFSheet sheet, FormulaReading formulas) {
        this.sheet = sheet;
        this.formulas = formulas;
        this.merges = sheet.getMergedRegions();
        this.place = Place.of(file, sheet.getSheetName());
    }

    Place place() {
        return place;
    }

    Place place(int row, int column) {
        return place.cell(address(row, column));
    }

    String name() {
        return sheet.getSheetName();
    }

    static String address(int row, int column) {
        return CellReference.convertNumToColString(column) + (row + 1);
    }

    /** Returns the indices of the rows that the file holds. */
    List<Integer> rows() {
        List<Integer> rows = new ArrayList<>();
        sheet.forEach(row -> rows.add(row.getRowNum()));
        return rows;
    }

    /** Returns the typed text of a row by column, leaving out numbers and formulas. For finding one's way. */
    SortedMap<Integer, String> labels(int row) {
        SortedMap<Integer, String> labels = new TreeMap<>();
        XSSFRow cells = sheet.getRow(row);
        if (cells != null) {
            cells.forEach(cell -> {
                if (cell.getCellType() == CellType.STRING
                        && !formulas.isFormula(cell)
                        && !Shown.clean(cell.getStringCellValue()).isEmpty()) {
                    labels.put(cell.getColumnIndex(), Shown.clean(cell.getStringCellValue()));
                }
            });
        }
        return labels;
    }

    /** Returns the typed text of one cell, or of the merged cell that covers it. */
    Cell label(int row, int column) {
        CellRangeAddress merge = merge(row, column);
        int top = merge == null ? row : merge.getFirstRow();
        int left = merge == null ? column : merge.getFirstColumn();
        return new Cell(address(top, left), labels(top).getOrDefault(left, ""));
    }

    /** Tells whether a cell holds nothing of its own. */
    boolean isEmpty(int row, int column) {
        XSSFCell cell = cell(row, column);
        try {
            return cell == null || own(cell).isBlank();
        } catch (CellFault e) {
            return false;
        }
    }

    public Shown read(int row, int column) throws CellFault {
        CellRangeAddress merge = merge(row, column);
        Shown own = own(row, column);
        if (merge == null) {
            return own;
        }
        Shown top = own(merge.getFirstRow(), merge.getFirstColumn());
        if (!own.isBlank() && !own.text().equals(top.text())) {
            throw new CellFault(
                    "HIDDEN_BY_MERGE",
                    own.text(),
                    "the merged cells " + merge.formatAsString() + " show " + Spelling.quote(top.text()) + " but hide "
                            + Spelling.quote(own.text()) + " here. Unmerge them, and give each cell its value.");
        }
        return top;
    }

    /** Reads a cell of a setting that is in per cent. */
    Shown readPercent(int row, int column) throws CellFault {
        XSSFCell cell = shownIn(row, column);
        return Percentages.read(
                read(row, column),
                cell != null && cell.getCellStyle() != null && Percentages.areShownBy(cell.getCellStyle()));
    }

    /** Refuses a cell whose characters do not read as one run: some are raised, lowered or struck through. */
    void requireOneRun(int row, int column) throws CellFault {
        XSSFCell cell = shownIn(row, column);
        if (cell == null || cell.getCellType() != CellType.STRING) {
            return;
        }
        XSSFRichTextString text = cell.getRichStringCellValue();
        Set<Short> heights = new HashSet<>();
        Set<Boolean> strikes = new HashSet<>();
        for (int run = 0; run < text.numFormattingRuns(); run++) {
            XSSFFont own = text.getFontOfFormattingRun(run);
            XSSFFont font = own != null ? own : cell.getCellStyle().getFont();
            if (!Shown.clean(text.getCTRst().getRArray(run).getT()).isEmpty()) {
                heights.add(font.getTypeOffset());
                strikes.add(font.getStrikeout());
            }
        }
        if (heights.size() > 1 || strikes.size() > 1) {
            throw new CellFault(
                    "MIXED_CELL",
                    text.getString(),
                    "part of this cell is " + (heights.size() > 1 ? "raised or lowered" : "struck through")
                            + ", yet it would be read as " + Spelling.quote(text.getString())
                            + ". Type the one value that is meant, written out in full.");
        }
    }

    int mergeCount() {
        return merges.size();
    }

    boolean isHidden() {
        int index = sheet.getWorkbook().getSheetIndex(sheet);
        return sheet.getWorkbook().isSheetHidden(index) || sheet.getWorkbook().isSheetVeryHidden(index);
    }

    boolean isRowHidden(int row) {
        XSSFRow cells = sheet.getRow(row);
        return cells != null && (cells.getZeroHeight() || (cells.getCTRow().isSetHt() && cells.getHeight() == 0));
    }

    boolean isColumnHidden(int column) {
        return sheet.isColumnHidden(column);
    }

    boolean isStruckThrough(int row, int column) {
        XSSFCell cell = cell(row, column);
        if (cell == null || cell.getCellType() == CellType.BLANK) {
            return false;
        }
        if (cell.getCellType() == CellType.STRING) {
            XSSFRichTextString text = cell.getRichStringCellValue();
            for (int run = 0; run < text.numFormattingRuns(); run++) {
                XSSFFont font = text.getFontOfFormattingRun(run);
                if (font != null && font.getStrikeout()) {
                    return true;
                }
            }
        }
        return cell.getCellStyle() != null && cell.getCellStyle().getFont().getStrikeout();
    }

    private @Nullable CellRangeAddress merge(int row, int column) {
        return merges.stream()
                .filter(merge -> merge.isInRange(row, column))
                .findFirst()
                .orElse(null);
    }

    private @Nullable XSSFCell shownIn(int row, int column) {
        CellRangeAddress merge = merge(row, column);
        return merge == null ? cell(row, column) : cell(merge.getFirstRow(), merge.getFirstColumn());
    }

    private @Nullable XSSFCell cell(int row, int column) {
        XSSFRow cells = sheet.getRow(row);
        return cells == null ? null : cells.getCell(column);
    }

    private Shown own(int row, int column) throws CellFault {
        XSSFCell cell = cell(row, column);
        return cell == null ? new Shown(address(row, column), "", null) : own(cell);
    }

    private Shown own(XSSFCell cell) throws CellFault {
        return formulas.isFormula(cell) ? formulas.read(cell) : Shown.stored(cell, cell.getCellType());
    }
}
