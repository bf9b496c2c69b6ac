package dev.ercs.occurrence;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * The row near the top of a table that names most fields.
 *
 * @param number 0 if the table is empty
 * @param fields how many it names; 0 if it is just the widest row, kept for a message
 * @param above how many rows above it are not blank
 * @param hasRows whether anything stands below it
 */
record HeaderRow(long number, List<String> cells, int fields, int above, boolean hasRows) {
    // No title or row of data names this many fields, so the search can stop.
    private static final int CERTAIN = 4;

    static HeaderRow find(Table table, Headings headings) throws IOException {
        HeaderRow best = new HeaderRow(0, List.of(), 0, 0, false);
        try (Table.Cursor cursor = table.open()) {
            int seen = 0;
            for (String[] cells = cursor.next(); cells != null; cells = cursor.next()) {
                if (Table.isBlank(cells)) {
                    continue;
                }
                best = new HeaderRow(best.number, best.cells, best.fields, best.above, true);
                if (best.fields >= CERTAIN || seen > Limits.ROWS_ABOVE_HEADINGS) {
                    break;
                }
                int fields = (int) Arrays.stream(cells)
                        .map(headings::field)
                        .filter(field -> field != null && !field.isAllBarriers())
                        .distinct()
                        .count();
                HeaderRow row = new HeaderRow(cursor.row(), List.of(cells), fields, seen++, false);
                if (row.isBetterThan(best)) {
                    best = row;
                }
            }
        } catch (InputException e) {
            // Damage below the headings is reported by the full pass, which knows the separator.
            if (best.number == 0) {
                throw e;
            }
        }
        return best;
    }

    boolean isBetterThan(HeaderRow other) {
        return fields > other.fields || (other.fields == 0 && cells.size() > other.cells.size());
    }
}
