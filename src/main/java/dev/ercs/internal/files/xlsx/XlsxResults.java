package dev.ercs.internal.files.xlsx;

import dev.ercs.Colour;
import dev.ercs.SchemeResult;
import dev.ercs.Status;
import dev.ercs.internal.files.FileRow;
import dev.ercs.internal.files.OccurrenceFile;
import dev.ercs.internal.files.results.Renderings;
import dev.ercs.internal.files.results.ResultColumns;
import dev.ercs.internal.files.results.ResultWriter;
import dev.ercs.internal.files.table.FormattedNumber;
import dev.ercs.internal.files.table.RowCells;
import dev.ercs.internal.render.Styles;
import dev.ercs.internal.scheme.Field;
import dev.ercs.internal.scheme.SchemeDescription;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a sheet with coloured scores, a filter, and drop-downs with which to complete its rows. */
public final class XlsxResults implements ResultWriter {
    public static final int MOST_OCCURRENCES = StreamedBook.MOST_ROWS - 1;

    static final String SHEET = "Occurrences";

    // Only what reads back as the very same text becomes a number, so 007 and long ids stay as they are.
    private static final Pattern NUMBER = Pattern.compile("0|-?[1-9]\\d{0,8}(\\.\\d{0,5}[1-9])?|-?0\\.\\d{0,5}[1-9]");
    private static final int EXACT_DIGITS = 15;
    private static final int DATE_WIDTH = 10;
    private static final long DAY_ZERO = LocalDate.of(1899, 12, 30).toEpochDay();

    private final OccurrenceFile file;
    private final ResultColumns columns;
    private final StreamedBook book;
    private final StreamedBook.Page sheet;
    private final Renderings renderings = new Renderings();
    private final Map<String, Integer> numberStyles = new HashMap<>();
    private final DropDowns dropDowns;
    private final List<Field> lacking;
    private final int width;
    private final int idColumn;
    private final int dateColumn;

    public XlsxResults(OutputStream out, OccurrenceFile file, ResultColumns columns) throws IOException {
        this.file = file;
        this.columns = columns;
        this.book = new StreamedBook(out);
        SchemeDescription scheme = columns.scheme();
        this.lacking = new ArrayList<>(lacking(scheme, file));
        List<String> headings = columns.after(file.columns(), file.settings());
        this.width = headings.size();
        lacking.forEach(field -> headings.add(scheme.label(field, columns.language())));
        this.sheet = file.closing(book.sheet(SHEET, headings, false));
        if (!lacking.isEmpty()) {
            sheet.holdColumnsOpen();
        }
        this.dropDowns = new DropDowns(scheme, columns.language());
        for (Field field : scheme.fields()) {
            int column = file.columnOf(field);
            if (column >= 0) {
                dropDowns.add(sheet, column, field, book.styles);
            }
        }
        this.idColumn = file.columnOf(Field.ID);
        this.dateColumn = file.columnOf(Field.DATE);
    }

    /** Returns the fields without which no row could be completed. If one is pending, they get columns after the results. */
    private static List<Field> lacking(SchemeDescription scheme, OccurrenceFile file) {
        return scheme.columnHints().needed().stream()
                .filter(anyOf -> anyOf.stream().allMatch(field -> file.columnOf(field) < 0))
                .flatMap(anyOf -> anyOf.stream().filter(field -> field.type() == Field.Type.TERM))
                .toList();
    }

    @Override
    public void write(FileRow row, SchemeResult result) throws IOException {
        if (!lacking.isEmpty() && result.status() == Status.PENDING) {
            sheet.keepColumns(width + lacking.size());
            for (int i = 0; i < lacking.size(); i++) {
                dropDowns.add(sheet, width + i, lacking.get(i), book.styles);
            }
            lacking.clear();
        }
        List<String> cells = row.cells();
        LocalDate date = row.occurrence().date();
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            FormattedNumber number = cells instanceof RowCells typed ? typed.number(i) : null;
            if (i == dateColumn && date != null && date.getYear() > 1900 && cell.indexOf(':') < 0) {
                sheet.cells.number(Long.toString(date.toEpochDay() - DAY_ZERO), book.styles.date, DATE_WIDTH);
            } else if (number != null) {
                int style = numberStyles.computeIfAbsent(
                        number.formatId() + number.formatCode(),
                        key -> book.styles.number(number.formatId(), number.formatCode()));
                sheet.cells.number(
                        number.stored(),
                        style,
                        Math.max(cell.length() + 2, number.formatCode().length()));
            } else if (i != idColumn && i != dateColumn && isNumber(cell)) {
                sheet.cells.number(cell, book.styles.figure, cell.length());
            } else {
                sheet.cells.text(cell, sheet.columnStyles[i]);
            }
        }
        byte[] input = sheet.cells.take();
        sheet.row(input, renderings.of(result, anonymous -> render(row.number(), anonymous)));
    }

    private byte[] render(long row, SchemeResult result) {
        List<@Nullable Object> values = columns.values(row, result);
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            String text = Objects.toString(value, "");
            BigDecimal number = value instanceof Number ? new BigDecimal(text) : null;
            boolean exact = number != null && number.precision() <= EXACT_DIGITS;
            String format =
                    number == null || !exact ? "" : number.scale() > 0 ? "0." + "0".repeat(number.scale()) : "0";
            Colour colour = value != null && columns.isPainted(i) ? columns.colour(result) : null;
            int style = colour != null
                    ? book.styles.painted(colour.fill(), Styles.ink(colour), format)
                    : exact ? book.styles.number(0, format) : StyleSheet.PLAIN;
            if (exact) {
                sheet.cells.number(text, style, text.length() + 2);
            } else {
                sheet.cells.text(text, style);
            }
        }
        return sheet.cells.take();
    }

    private static boolean isNumber(String cell) {
        return !cell.isEmpty() && cell.charAt(0) <= '9' && NUMBER.matcher(cell).matches();
    }

    @Override
    public void finish() throws IOException {
        if (!lacking.isEmpty()) {
            sheet.keepColumns(width);
        }
        sheet.end(true, dropDowns.validations());
        dropDowns.writeLists(book);
        book.finish();
        if (sheet.cells.cut() > 0) {
            file.settings()
                    .notice("An xlsx cell holds " + CellMarkup.LONGEST_TEXT + " characters, so " + sheet.cells.cut()
                            + " longer ones are cut short. CSV keeps them whole.");
        }
    }
}
