package dev.ercs.internal.render.xlsx;

import dev.ercs.Colour;
import dev.ercs.internal.render.FormulaGuard;
import dev.ercs.internal.render.Styles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/**
 * Writes one sheet cell by cell, below a frozen row of headings. Text always stays text. The first rows are held back,
 * because they set the widths of the columns, which come before them in the file.
 */
public final class SheetWriter {
    public static final int MOST_ROWS = 1 << 20;
    public static final int LONGEST_TEXT = 32_767;

    static final int WIDEST = 60;

    private static final int BYTES_FOR_WIDTHS = 1 << 20;
    private static final int MOST_COLUMNS_ON_A_PAGE = 16;
    private static final int EXACT_DIGITS = 15;
    private static final int DATE_WIDTH = 10;
    private static final int LINE_POINTS = 15;
    private static final long DAY_ZERO = LocalDate.of(1899, 12, 30).toEpochDay();

    private final XlsxBook book;
    private final StyleSheet styles;
    private final int[] widths;
    private final int[] columnStyles;
    private final BitSet numeric = new BitSet();
    private final List<String> merges = new ArrayList<>();
    private final List<String> validations = new ArrayList<>();
    private final ByteArrayOutputStream held = new ByteArrayOutputStream();
    private final StringBuilder cells = new StringBuilder();
    private List<String> headings;
    private @Nullable OutputStream setAside;
    private boolean started;
    private String drawing = "";
    private int row = 1;
    private int column;
    private int lines;
    private long textsCut;

    SheetWriter(XlsxBook book, List<String> headings) {
        this.book = book;
        this.styles = book.styles();
        this.headings = headings;
        this.widths = new int[headings.size()];
        this.columnStyles = new int[headings.size()];
    }

    /** Gives a column a least width, and a style for its texts and empty cells. Call it before the first row. */
    public void column(int position, int style, int width) {
        columnStyles[position] = style;
        widen(position, width);
    }

    /** Adds the XML of a {@code dataValidation}. */
    public void validation(String xml) {
        validations.add(xml);
    }

    /** Sends the rows to a stream until {@link #keepColumns}, for when it is not yet known which columns are needed. */
    public void setRowsAside(OutputStream to) {
        setAside = to;
    }

    /** Drops the headings after the first {@code count}, and takes back the rows that were set aside. */
    public void keepColumns(int count, InputStream rows) throws IOException {
        headings = headings.subList(0, count);
        Objects.requireNonNull(setAside).flush();
        setAside = null;
        held.write(rows.readNBytes(BYTES_FOR_WIDTHS));
        if (held.size() == BYTES_FOR_WIDTHS) {
            start();
            book.copy(rows);
        }
    }

    /** Adds a text, a number, a date or an empty cell. A number with more digits than a cell keeps becomes text. */
    public void value(@Nullable Object value, @Nullable Colour colour) {
        String text = Objects.toString(value, "");
        BigDecimal number = value instanceof Number ? new BigDecimal(text) : null;
        if (number != null && number.precision() <= EXACT_DIGITS) {
            String format = number.scale() > 0 ? "0." + "0".repeat(number.scale()) : "0";
            number(text, colour == null ? styles.number(0, format) : painted(colour, format), text.length() + 2);
        } else if (value instanceof LocalDate date && holds(date)) {
            number(Long.toString(date.toEpochDay() - DAY_ZERO), styles.date, DATE_WIDTH);
        } else {
            text(text, colour == null || value == null ? StyleSheet.PLAIN : painted(colour, ""));
        }
    }

    private int painted(Colour colour, String format) {
        return styles.painted(colour.fill(), Styles.ink(colour), format);
    }

    /** A spreadsheet's calendar starts in 1900, and is wrong for part of that year. */
    public static boolean holds(LocalDate date) {
        return date.getYear() > 1900;
    }

    public void number(String digits, int style, int width) {
        numeric.set(column, style != styles.date);
        openCell(style, width).append("><v>").append(digits).append("</v></c>");
    }

    /** Adds a text that flows over several lines, and makes its row tall enough, which not every program does. */
    public void wrapped(String text) {
        lines = Math.max(
                lines, text.lines().mapToInt(line -> line.length() / WIDEST + 1).sum());
        text(text, styles.wrapped(FormulaGuard.isNeeded(text)));
    }

    /** Adds a text in the style of its column. */
    public void text(String text) {
        text(text, columnStyles[column]);
    }

    public void text(String whole, int style) {
        if (whole.isEmpty()) {
            openCell(style, 0).append("/>");
            return;
        }
        String text = whole.length() > LONGEST_TEXT ? cut(whole) : whole;
        char last = text.charAt(text.length() - 1);
        boolean spaced = text.charAt(0) <= ' ' || last <= ' ' || text.indexOf('\n') >= 0;
        boolean guarded = (style == StyleSheet.PLAIN || style == styles.text) && FormulaGuard.isNeeded(text);
        // A text that ends in a capital is most likely a code, and capitals are wider.
        int width = Character.isUpperCase(last) ? text.length() * 4 / 3 : text.length();
        openCell(guarded ? styles.guarded : style, width)
                .append(spaced ? " t=\"inlineStr\"><is><t xml:space=\"preserve\">" : " t=\"inlineStr\"><is><t>")
                .append(XlsxMarkup.escape(text))
                .append("</t></is></c>");
    }

    private String cut(String text) {
        textsCut++;
        int end = LONGEST_TEXT - 3;
        return text.substring(0, Character.isHighSurrogate(text.charAt(end - 1)) ? end - 1 : end) + "...";
    }

    /** Returns how many texts were too long for a cell. */
    public long textsCut() {
        return textsCut;
    }

    private StringBuilder openCell(int style, int width) {
        widen(column++, width);
        return style == StyleSheet.PLAIN
                ? cells.append("<c")
                : cells.append("<c s=\"").append(style).append('"');
    }

    private void widen(int position, int width) {
        widths[position] = Math.max(widths[position], Math.min(width, WIDEST));
    }

    /** Makes the row's last cell cover several columns. */
    public void span(int columns) {
        String range = new CellRangeAddress(row, row, column - 1, column + columns - 2).formatAsString();
        merges.add("<mergeCell ref=\"" + range + "\"/>");
    }

    /**
     * Returns the XML of the cells that {@code adding} adds, and leaves them out of the row. Without reusing them for
     * equal results, scoring a million rows into a workbook takes a fifth longer.
     */
    public byte[] capture(Runnable adding) {
        int from = cells.length();
        adding.run();
        String xml = cells.substring(from);
        cells.setLength(from);
        return xml.getBytes(StandardCharsets.UTF_8);
    }

    /** Ends the row with cells that {@link #capture} returned. */
    public void endRow(byte[] lastCells) throws IOException {
        cells.append(new String(lastCells, StandardCharsets.UTF_8));
        endRow();
    }

    public void endRow() throws IOException {
        String xml = takeRow(++row);
        if (started) {
            book.write(xml);
            return;
        }
        Objects.requireNonNullElse(setAside, held).write(xml.getBytes(StandardCharsets.UTF_8));
        if (held.size() > BYTES_FOR_WIDTHS) {
            start();
        }
    }

    private String takeRow(int number) {
        String height = lines == 0 ? "" : " customHeight=\"1\" ht=\"" + (LINE_POINTS * lines + 2) + "\"";
        String xml = "<row r=\"" + number + "\"" + height + ">" + cells + "</row>";
        cells.setLength(0);
        column = 0;
        lines = 0;
        return xml;
    }

    private void start() throws IOException {
        started = true;
        for (String heading : headings) {
            widen(column, heading.length() + 4);
            text(heading, numeric.get(column) ? styles.numberHeading : styles.heading);
        }
        book.write("<worksheet" + XlsxBook.NAMESPACES + "><sheetPr><pageSetUpPr fitToPage=\""
                + (headings.size() <= MOST_COLUMNS_ON_A_PAGE)
                + "\"/></sheetPr><sheetViews><sheetView workbookViewId=\"0\"><pane ySplit=\"1\" topLeftCell=\"A2\""
                + " activePane=\"bottomLeft\" state=\"frozen\"/></sheetView></sheetViews><cols>");
        for (int i = 0; i < headings.size(); i++) {
            book.write("<col min=\"" + (i + 1) + "\" max=\"" + (i + 1) + "\" width=\"" + Math.max(widths[i] + 3, 8)
                    + "\" style=\"" + columnStyles[i] + "\" customWidth=\"1\"/>");
        }
        book.write("</cols><sheetData>" + takeRow(1));
        book.copy(new ByteArrayInputStream(held.toByteArray()));
    }

    /** Shows the charts that a part of the workbook holds. */
    void drawing(String part) {
        drawing = part;
    }

    /** Completes the sheet, with or without a filter over its rows. */
    public void end(boolean filter) throws IOException {
        if (!started) {
            start();
        }
        book.write("</sheetData>");
        if (filter) {
            CellRangeAddress all = new CellRangeAddress(0, row - 1, 0, headings.size() - 1);
            book.write("<autoFilter ref=\"" + all.formatAsString() + "\"/>");
            book.nameFilter(all);
        }
        book.write(XlsxMarkup.list("mergeCells", merges) + XlsxMarkup.list("dataValidations", validations)
                + "<pageSetup paperSize=\"9\" fitToHeight=\"0\" orientation=\"landscape\"/>"
                + (drawing.isEmpty() ? "" : "<drawing r:id=\"d\"/>") + "</worksheet>");
        if (!drawing.isEmpty()) {
            book.linkDrawing("d", drawing);
        }
    }
}
