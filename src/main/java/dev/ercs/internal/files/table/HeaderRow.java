package dev.ercs.internal.files.table;

import java.io.IOException;
import java.util.List;

/**
 * The headings of a table, which may stand in several rows.
 *
 * @param number that of their last row; 0 if the table is empty
 * @param cells one heading for each column
 * @param fields how many are known; 0 if this is just the fullest row
 * @param top the rows that are not blank, down to the last of the headings, as they are written
 * @param above how many of those are not headings
 * @param hasRows whether anything stands below
 * @param usualWidth how many cells the middling one of the first rows has
 */
public record HeaderRow(
        long number,
        List<String> cells,
        int fields,
        List<List<String>> top,
        int above,
        boolean hasRows,
        int usualWidth) {
    /** Finds the row near the top that names most fields, and joins it with any rows of headings beside it. */
    public static HeaderRow find(TextTable table, HeadingMeanings meanings) throws IOException {
        return new HeaderSearch(meanings).in(table);
    }

    public boolean isBetterThan(HeaderRow other) {
        return fields > other.fields || (other.fields == 0 && usualWidth > other.usualWidth);
    }

    static long filled(List<String> cells) {
        return cells.stream().filter(cell -> !cell.isBlank()).count();
    }
}
