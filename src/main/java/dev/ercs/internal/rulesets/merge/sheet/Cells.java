package dev.ercs.internal.rulesets.merge.sheet;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.jspecify.annotations.Nullable;

/** Small steps on cells that POI leaves to its callers. */
public final class Cells {
    // What XML cannot hold, and text that looks like the escape for it.
    private static final Pattern ESCAPED = Pattern.compile("[\\p{Cntrl}&&[^\\n\\t]]|_(?=x\\p{XDigit}{4}_)");

    private Cells() {}

    /** Returns a cell, which is made if need be. */
    public static XSSFCell at(Sheet sheet, int row, int column) {
        return (XSSFCell) CellUtil.getCell(CellUtil.getRow(row, sheet), column);
    }

    public static @Nullable XSSFCell find(Sheet sheet, int row, int column) {
        Row cells = row < 0 ? null : sheet.getRow(row);
        return cells == null ? null : (XSSFCell) cells.getCell(column);
    }

    /** Returns what a cell holds as text, once its formula has been lifted. */
    public static String content(@Nullable Cell cell) {
        if (cell == null || cell.getCellType() == CellType.BLANK) {
            return "";
        }
        if (cell.getCellType() == CellType.STRING) {
            return cell.getStringCellValue();
        }
        String raw = String.valueOf(((XSSFCell) cell).getRawValue());
        return raw.matches("-?[\\d.]+([eE][+-]?\\d+)?") ? String.valueOf(Double.parseDouble(raw)) : raw;
    }

    /** Writes a text as text, whatever it holds. An empty one clears the cell. */
    public static void type(Cell cell, String text) {
        cell.setBlank();
        if (!text.isEmpty()) {
            cell.setCellValue(ESCAPED.matcher(text)
                    .replaceAll(found -> Matcher.quoteReplacement(String.format(
                            Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)))));
        }
    }
}
