package dev.ercs.occurrence;

import dev.ercs.Occurrence;
import dev.ercs.Problem;
import dev.ercs.RuleSet;
import dev.ercs.occurrence.Field.Slot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The occurrences of a table. A first pass finds damage and settles what only a whole column can show. */
final class TableRows implements RowSource {
    private final Table table;
    private final HeaderRow header;
    private final CellParser parser;
    private final @Nullable Field[] fields;
    private final List<String> columns;
    private final int[] kept;
    private final int lastField;
    private final String[] headingCells;
    private final List<Problem> problems = new ArrayList<>();
    private long size;
    private int width;
    private Table.@Nullable Cursor cursor;

    TableRows(Table table, HeaderRow header, RuleSet rules, ReadOptions options) throws IOException {
        this.table = table;
        this.header = header;
        this.parser = new CellParser(rules.terms(options.scheme()), options);
        this.headingCells = header.cells().toArray(String[]::new);
        HeaderCheck check = new HeaderCheck(header, rules, options);
        this.fields = check.fields();
        this.width = fields.length;
        table.headedBy(header);
        survey(check);
        check.conclude();
        parser.announce(options);
        List<String> all = new ArrayList<>(header.cells());
        all.addAll(Collections.nCopies(width - all.size(), ""));
        Set<Integer> earlier = ResultColumns.earlier(all, options.scheme());
        this.kept = IntStream.range(0, width)
                .filter(i -> !earlier.contains(i) || fields[i] != null)
                .toArray();
        this.columns = Arrays.stream(kept).mapToObj(all::get).toList();
        this.lastField = IntStream.range(0, fields.length)
                .filter(i -> fields[i] != null)
                .max()
                .orElse(0);
    }

    private void survey(HeaderCheck check) throws IOException {
        boolean[] wanted = new boolean[fields.length];
        Arrays.fill(wanted, true);
        try (Table.Cursor rows = table.open()) {
            rows.only(wanted);
            for (String[] cells = nextRow(rows); cells != null; cells = nextRow(rows)) {
                size++;
                for (int i = 0; i < wanted.length && i < cells.length; i++) {
                    if (wanted[i] && !cells[i].isEmpty()) {
                        Field field = fields[i];
                        wanted[i] =
                                field == null ? check.sample(i, cells[i]) : parser.survey(field, cells[i], rows.row());
                    }
                }
                if (!table.isDelimited()) {
                    width = Math.max(width, cells.length);
                }
            }
        }
    }

    private String @Nullable [] nextRow(Table.Cursor rows) throws IOException {
        String[] cells = rows.next();
        // Exports that are joined together repeat their headings.
        while (cells != null
                && (rows.row() <= header.number() || Table.isBlank(cells) || Arrays.equals(cells, headingCells))) {
            cells = rows.next();
        }
        return cells;
    }

    @Override
    public @Nullable OccurrenceRow next() throws IOException {
        if (cursor == null) {
            cursor = table.open();
        }
        String[] cells = nextRow(cursor);
        if (cells == null) {
            return null;
        }
        return new OccurrenceRow(cursor.row(), occurrence(cells), passedThrough(cells));
    }

    private Occurrence<?> occurrence(String[] cells) {
        problems.clear();
        if (cells.length > width && !Table.isBlank(Arrays.copyOfRange(cells, width, cells.length))) {
            int id = Arrays.asList(fields).indexOf(Field.of(Slot.ID));
            return parser.refused(
                    id < 0 ? null : cells[id],
                    Problem.error(
                            "MALFORMED_ROW",
                            null,
                            "The row has " + cells.length + " cells, but there are " + width
                                    + " headings. Put quotation marks around any text that holds the separator."));
        }
        if (cells.length <= lastField && table.isDelimited()) {
            problems.add(Problem.warning(
                    "SHORT_ROW",
                    null,
                    "The row has only " + cells.length + " of " + width
                            + " cells, and the rest are taken as blank. Check that it is not cut short."));
        }
        return parser.parse(fields, cells, problems);
    }

    private List<String> passedThrough(String[] cells) {
        String[] passed = cells;
        if (cells.length != width || kept.length != width) {
            passed = new String[kept.length];
            for (int i = 0; i < kept.length; i++) {
                passed[i] = kept[i] < cells.length ? cells[kept[i]] : "";
            }
        }
        return Collections.unmodifiableList(Arrays.asList(passed));
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public int columnOf(Field field) {
        return Math.max(-1, Arrays.binarySearch(kept, Arrays.asList(fields).indexOf(field)));
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public void close() throws IOException {
        if (cursor != null) {
            cursor.close();
        }
    }
}
