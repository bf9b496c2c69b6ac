package dev.ercs.internal.files.table;

import dev.ercs.occurrence.InputException;
import java.util.List;

/**
 * A table whose headings have been found.
 *
 * @param place where it is in its file, such as a sheet; or empty
 */
public record HeadedTable(TextTable table, HeaderRow header, String place) {
    public HeadedTable {
        table.headedBy(header);
    }

    /** Returns a table whose format gives the headings apart from the rows, which it numbers from 1. */
    public static HeadedTable of(TextTable rows, List<String> headings) {
        return new HeadedTable(
                rows, new HeaderRow(0, headings, headings.size(), List.of(), 0, true, headings.size()), "");
    }

    /** Returns a refusal that names the place too. */
    public InputException placed(InputException refusal) {
        return place.isEmpty() ? refusal : new InputException(place + ": " + refusal.getMessage());
    }
}
