package dev.ercs.internal.files.xlsx;

import dev.ercs.Colour;
import dev.ercs.internal.files.results.FormulaGuard;
import dev.ercs.internal.render.Styles;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.jspecify.annotations.Nullable;

/** A workbook that is written row by row, in the product's look. Text always stays text. */
public final class XlsxBook implements Closeable {

    private static final int EXACT_DIGITS = 15;
    private static final int ROWS_IN_MEMORY = 20;
    private static final int WIDEST = 60;
    private static final int MOST_COLUMNS_ON_A_PAGE = 16;
    private static final int ROWS_FOR_WIDTHS = 1000;
    private static final float LINE_POINTS = 15;
    private static final String WHOLE = "0";
    private static final String MARGIN = "_W_i";
    private static final String WHITE = "#FFFFFF";
    private static final String AS_TEXT = "@";
    private static final String WRAPPED = "General";
    private static final String NAVY = "#1F3A5F";

    private final SXSSFWorkbook workbook = new SXSSFWorkbook(null, ROWS_IN_MEMORY, true);
    private final Map<String, CellStyle> styles = new HashMap<>();

    /** A value on a coloured ground. */
    public record Painted(@Nullable Object value, @Nullable Colour colour) {}

    /** A long text that flows over several lines. */
    public record Wrapped(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    public XlsxBook() {
        // Some spreadsheet programs cannot open the ZIP64 that POI otherwise always writes.
        workbook.setZip64Mode(Zip64Mode.AsNeeded);
        workbook.getXSSFWorkbook().getProperties().getCoreProperties().setCreator("ercs");
    }

    /** Adds a sheet with a frozen row of headings. */
    public Sheet sheet(String name, List<String> headings) {
        Sheet sheet = workbook.createSheet(name);
        sheet.getPrintSetup().setLandscape(true);
        sheet.getPrintSetup().setFitHeight((short) 0);
        sheet.setFitToPage(headings.size() <= MOST_COLUMNS_ON_A_PAGE);
        sheet.createFreezePane(0, 1);
        Row row = sheet.createRow(0);
        for (int i = 0; i < headings.size(); i++) {
            Cell cell = row.createCell(i);
            text(cell, headings.get(i));
            cell.setCellStyle(painted(NAVY, WHITE, ""));
            widen(sheet, i, headings.get(i).length() + 2);
        }
        return sheet;
    }

    /** Adds a row of text, numbers, dates, {@link Painted} values and nulls. */
    public void append(Sheet sheet, List<?> values) {
        Row row = sheet.createRow(sheet.getLastRowNum() + 1);
        for (int i = 0; i < values.size(); i++) {
            Object given = values.get(i);
            Object value = given instanceof Painted painted ? painted.value() : given;
            Colour colour = given instanceof Painted painted ? painted.colour() : null;
            if (value == null || value.equals("")) {
                continue;
            }
            Cell cell = row.createCell(i);
            String format = set(cell, value);
            if (colour != null) {
                cell.setCellStyle(painted(colour.fill(), Styles.ink(colour), format));
            } else if (!format.isEmpty()) {
                cell.setCellStyle(styles.computeIfAbsent(format, this::formatted));
            }
            fit(cell, value);
        }
    }

    private void fit(Cell cell, Object value) {
        Row row = cell.getRow();
        if (row.getRowNum() <= ROWS_FOR_WIDTHS) {
            String text = value.toString();
            int capitals = (int) text.chars().filter(Character::isUpperCase).count();
            widen(
                    row.getSheet(),
                    cell.getColumnIndex(),
                    text.length() + capitals / 3 + (value instanceof Number ? 2 : 0));
        }
        if (row.getRowNum() == 1 && value instanceof Number) {
            row.getSheet().getRow(0).getCell(cell.getColumnIndex()).setCellStyle(painted(NAVY, WHITE, WHOLE));
        }
        if (value instanceof Wrapped wrapped) {
            // Not every spreadsheet program works out the height of a row.
            int lines = wrapped.text()
                    .lines()
                    .mapToInt(line -> line.length() / WIDEST + 1)
                    .sum();
            row.setHeightInPoints(Math.max(row.getHeightInPoints(), LINE_POINTS * lines));
        }
    }

    // Returns the number format that the cell needs.
    private String set(Cell cell, Object value) {
        if (value instanceof LocalDate date) {
            cell.setCellValue(date);
            return "yyyy\\-mm\\-dd";
        }
        if (value instanceof BigDecimal number && number.precision() <= EXACT_DIGITS) {
            cell.setCellValue(number.doubleValue());
            return number.scale() > 0 ? "0." + "0".repeat(number.scale()) : WHOLE;
        }
        if (value instanceof Integer || value instanceof Long) {
            cell.setCellValue(((Number) value).doubleValue());
            return WHOLE;
        }
        String text = value.toString();
        text(cell, text);
        return FormulaGuard.isNeeded(text) ? AS_TEXT : value instanceof Wrapped ? WRAPPED : "";
    }

    private static void text(Cell cell, String text) {
        cell.setCellValue(CellMarkup.shortened(CellMarkup.storable(text)));
    }

    private static void widen(Sheet sheet, int column, int characters) {
        sheet.setColumnWidth(column, Math.max(sheet.getColumnWidth(column), (Math.min(characters, WIDEST) + 3) * 256));
    }

    private XSSFCellStyle formatted(String format) {
        XSSFCellStyle style = workbook.getXSSFWorkbook().createCellStyle();
        style.setWrapText(format.equals(WRAPPED));
        boolean number = format.startsWith(WHOLE);
        style.setAlignment(number ? HorizontalAlignment.RIGHT : HorizontalAlignment.LEFT);

        if (!format.isEmpty()) {
            style.setDataFormat(
                    workbook.createDataFormat().getFormat(format.startsWith(WHOLE) ? format + MARGIN : format));
        }
        style.setQuotePrefixed(format.equals(AS_TEXT));
        return style;
    }

    private CellStyle painted(String fill, String ink, String format) {
        return styles.computeIfAbsent(fill + ink + format, key -> {
            XSSFFont font = workbook.getXSSFWorkbook().createFont();
            font.setBold(true);
            font.setColor(rgb(ink));
            XSSFCellStyle style = formatted(format);
            style.setFont(font);
            // Leaves room for the filter's button beside a heading.
            style.setIndention((short) (fill.equals(NAVY) && format.equals(WHOLE) ? 2 : 0));
            style.setFillForegroundColor(rgb(fill));
            style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
            return style;
        });
    }

    private static XSSFColor rgb(String hex) {
        return new XSSFColor(HexFormat.of().parseHex("FF" + hex.substring(1)));
    }

    /** Puts a filter over the rows that a sheet has so far. */
    public void filter(Sheet sheet, int columns) {
        sheet.setAutoFilter(new CellRangeAddress(0, sheet.getLastRowNum(), 0, columns - 1));
    }

    /** Writes the workbook, and leaves the stream open. */
    public void writeTo(OutputStream out) throws IOException {
        workbook.write(CloseShieldOutputStream.wrap(out));
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
