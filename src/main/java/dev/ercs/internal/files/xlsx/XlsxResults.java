package dev.ercs.internal.files.xlsx;

import dev.ercs.SchemeResult;
import dev.ercs.Status;
import dev.ercs.internal.files.FileLimits;
import dev.ercs.internal.files.FileRow;
import dev.ercs.internal.files.OccurrenceFile;
import dev.ercs.internal.files.Spool;
import dev.ercs.internal.files.results.Renderings;
import dev.ercs.internal.files.results.ResultColumns;
import dev.ercs.internal.files.results.ResultWriter;
import dev.ercs.internal.files.table.FormattedNumber;
import dev.ercs.internal.files.table.RowCells;
import dev.ercs.internal.render.xlsx.SheetWriter;
import dev.ercs.internal.render.xlsx.XlsxBook;
import dev.ercs.internal.scheme.Field;
import dev.ercs.internal.scheme.SchemeColumns;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a sheet with coloured scores, a filter, and drop-downs with which to complete its rows. */
public final class XlsxResults implements ResultWriter {
    public static final int MOST_OCCURRENCES = SheetWriter.MOST_ROWS - 1;

    static final String SHEET = "Occurrences";

    // Only what reads back as the very same text becomes a number, so 007 and long ids stay as they are.
    private static final Pattern NUMBER = Pattern.compile("0|-?[1-9]\\d{0,8}(\\.\\d{0,5}[1-9])?|-?0\\.\\d{0,5}[1-9]");

    private final OccurrenceFile file;
    private final ResultColumns columns;
    private final XlsxBook book;
    private final SheetWriter sheet;
    private final Spool setAside;
    private final Renderings renderings = new Renderings();
    private final DropDowns dropDowns;
    private final List<Field> lacking;
    private final int width;
    private final int idColumn;
    private final int dateColumn;

    public XlsxResults(OutputStream out, OccurrenceFile file, ResultColumns columns) throws IOException {
        this.file = file;
        this.columns = columns;
        this.book = new XlsxBook(out);
        SchemeColumns scheme = columns.scheme();
        this.lacking = new ArrayList<>(lacking(scheme, file));
        List<String> headings = columns.after(file.columns(), file.settings());
        this.width = headings.size();
        lacking.forEach(field -> headings.add(scheme.label(field, columns.language())));
        this.sheet = book.sheet(SHEET, headings, false);
        this.setAside = file.closing(Spool.empty(FileLimits.BYTES_IN_MEMORY));
        if (!lacking.isEmpty()) {
            sheet.setRowsAside(setAside.output());
        }
        this.dropDowns = new DropDowns(scheme, columns.language());
        for (Field field : scheme.fields()) {
            int column = file.columnOf(field);
            if (column >= 0) {
                dropDowns.add(sheet, column, field, book.styles());
            }
        }
        this.idColumn = file.columnOf(Field.ID);
        this.dateColumn = file.columnOf(Field.DATE);
    }

    /** Returns the fields without which no row could be completed. They get columns if any row is pending. */
    private static List<Field> lacking(SchemeColumns scheme, OccurrenceFile file) {
        return scheme.columnHints().needed().stream()
                .filter(anyOf -> anyOf.stream().allMatch(field -> file.columnOf(field) < 0))
                .flatMap(anyOf -> anyOf.stream().filter(field -> field.type() == Field.Type.TERM))
                .toList();
    }

    @Override
    public void write(FileRow row, SchemeResult result) throws IOException {
        if (!lacking.isEmpty() && result.status() == Status.PENDING) {
            for (int i = 0; i < lacking.size(); i++) {
                dropDowns.add(sheet, width + i, lacking.get(i), book.styles());
            }
            sheet.keepColumns(width + lacking.size(), setAside.input(0));
            lacking.clear();
        }
        writeInput(row);
        sheet.endRow(renderings.of(result, anonymous -> sheet.capture(() -> writeResult(row.number(), anonymous))));
    }

    private void writeResult(long row, SchemeResult result) {
        List<@Nullable Object> values = columns.values(row, result);
        for (int i = 0; i < values.size(); i++) {
            sheet.value(values.get(i), columns.isPainted(i) ? columns.colour(result) : null);
        }
    }

    private void writeInput(FileRow row) {
        List<String> cells = row.cells();
        LocalDate date = row.occurrence().date();
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            FormattedNumber number = cells instanceof RowCells typed ? typed.number(i) : null;
            if (i == dateColumn && date != null && SheetWriter.holds(date) && cell.indexOf(':') < 0) {
                sheet.value(date, null);
            } else if (number != null) {
                int style = book.styles().number(number.formatId(), number.formatCode());
                sheet.number(
                        number.stored(),
                        style,
                        Math.max(cell.length() + 2, number.formatCode().length()));
            } else if (i != idColumn && i != dateColumn && NUMBER.matcher(cell).matches()) {
                sheet.number(cell, book.styles().figure, cell.length());
            } else {
                sheet.text(cell);
            }
        }
    }

    @Override
    public void finish() throws IOException {
        if (!lacking.isEmpty()) {
            sheet.keepColumns(width, setAside.input(0));
        }
        sheet.end(true);
        dropDowns.writeLists(book);
        book.finish();
        if (sheet.textsCut() > 0) {
            file.settings()
                    .notice("An xlsx cell holds " + SheetWriter.LONGEST_TEXT + " characters, so " + sheet.textsCut()
                            + " longer ones are cut short. CSV keeps them whole.");
        }
    }
}
