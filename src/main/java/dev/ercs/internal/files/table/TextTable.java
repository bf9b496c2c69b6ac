package dev.ercs.internal.files.table;

import dev.ercs.Problem;
import dev.ercs.internal.terms.Spelling;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rows of text that can be read from the top more than once. */
public interface TextTable {
    /** One pass over the rows. */
    interface Cursor extends Closeable {
        /** Returns the cells of the next row, or null at the end. */
        String @Nullable [] next() throws IOException;

        /** Returns the number of the row last returned. */
        long row();

        /** Returns what the format found wrong in the row last returned. */
        default List<Problem> problems() {
            return List.of();
        }

        /** Returns what is amiss in cells of that row, by column. It matters only where a field is read. */
        default Map<Integer, CellDoubt> doubts() {
            return Map.of();
        }

        /** Returns the numbers of that row that have a format, by column. Their cells hold them without it. */
        default Map<Integer, FormattedNumber> numbers() {
            return Map.of();
        }

        /** Returns whether a formula of that row adds up other cells. */
        default boolean addsUp() {
            return false;
        }
    }

    Cursor open() throws IOException;

    /** Says where the headings are, before the passes over all rows. */
    default void headedBy(HeaderRow header) {}

    /** Returns whether a row with more or fewer cells than the headings is a sign of damage. */
    default boolean isDelimited() {
        return false;
    }

    static boolean isBlank(String[] cells) {
        for (String cell : cells) {
            if (!Spelling.trim(cell).isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
