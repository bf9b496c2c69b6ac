package dev.ercs.occurrence;

import dev.ercs.Occurrence;
import dev.ercs.Problem;
import dev.ercs.RuleSet;
import dev.ercs.occurrence.Field.Slot;
import dev.ercs.terms.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The occurrences of a table. A first pass finds damage and settles what only a whole column can show. */
final class TableRows implements RowSource {
    private static final Pattern FOOTER =
            Pattern.compile("(?i)\\s*(?:(?:grand )?total[es]?|sum|celkem|ukupno|```)\\s*(?::.*)?");

    private final Table table;
    private final HeaderRow header;
    private final CellParser parser;
    private final @Nullable Field[] fields;
    private final List<String> columns;
    private final int[] kept;
    private final String[] headingCells;
    private final List<Problem> problems = new ArrayList<>();
    private long size;
    private long longRows;
    private @Nullable String footer;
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
        if (footer != null) {
            options.notice(footer);
        }
        List<String> all = new ArrayList<>(header.cells());
        all.addAll(Collections.nCopies(width - all.size(), ""));
        Set<Integer> earlier = ResultColumns.earlier(all, options.scheme());
        this.kept = IntStream.range(0, width)
                .filter(i -> !earlier.contains(i) || fields[i] != null)
                .toArray();
        this.columns = Arrays.stream(kept).mapToObj(all::get).toList();
    }

    private void survey(HeaderCheck check) throws IOException {
        boolean[] open = new boolean[fields.length];
        Arrays.fill(open, true);
        boolean[] wanted = open.clone();
        try (Table.Cursor rows = table.open()) {
            rows.only(wanted);
            for (String[] cells = nextRow(rows); cells != null; cells = nextRow(rows)) {
                size++;
                for (int i = 0; i < open.length && i < cells.length; i++) {
                    if (open[i] && !cells[i].isEmpty()) {
                        Field field = fields[i];
                        open[i] =
                                field == null ? check.sample(i, cells[i]) : parser.survey(field, cells[i], rows.row());
                        // The first cell is always needed, to tell a row of totals.
                        wanted[i] = open[i] || i == 0;
                    }
                }
                longRows += cells.length > fields.length ? 1 : 0;
                if (!table.isDelimited()) {
                    width = Math.max(width, cells.length);
                }
            }
        }
    }

    private String @Nullable [] nextRow(Table.Cursor rows) throws IOException {
        for (String[] cells = rows.next(); cells != null; cells = rows.next()) {
            // Exports that are joined together repeat their headings.
            if (rows.row() <= header.number() || Table.isBlank(cells) || Arrays.equals(cells, headingCells)) {
                continue;
            }
            if (!isFooter(cells)) {
                return cells;
            }
            if (footer == null) {
                footer = "Row " + rows.row() + " (" + Spelling.quote(cells[0])
                        + ") is not an occurrence. It and any like it are left out.";
            }
        }
        return null;
    }

    private boolean isFooter(String[] cells) {
        for (int i = 1; i < fields.length && i < cells.length; i++) {
            Field field = fields[i];
            if (field != null
                    && !cells[i].isEmpty()
                    && (field.slot().values != null
                            || field.slot() == Slot.DATE
                            || field.slot() == Slot.ASSIGNED_SCORE)) {
                return false;
            }
        }
        return FOOTER.matcher(cells[0]).matches();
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
        // A lost or added separator moves every cell after it. One at the end of most rows is only the writer's habit.
        boolean tooFew = cells.length < width
                && !Table.isBlank(Arrays.copyOfRange(
                        headingCells, Math.min(cells.length, headingCells.length), headingCells.length));
        if (table.isDelimited() && (tooFew || (cells.length > width && longRows * 2 <= size))) {
            problems.add(Problem.warning(
                    "UNEVEN_ROW",
                    null,
                    "The row has " + cells.length + " cells, but there are " + width
                            + " headings. Check that it is whole, and that each value is in its own column."));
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
