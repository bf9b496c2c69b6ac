package dev.ercs.occurrence;

import dev.ercs.terms.Spelling;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Rows of text that can be read from the top more than once. */
interface Table {
    /** One pass over the rows. */
    interface Cursor extends Closeable {
        /** Returns the cells of the next row, or null at the end. */
        String @Nullable [] next() throws IOException;

        /** Returns the number of the row last returned. */
        long row();

        /** Allows any non-empty text in place of the columns whose flag is off. The flags may change later. */
        default void only(boolean[] wanted) {}
    }

    Cursor open() throws IOException;

    /** Says where the headings are, before the passes over all rows. */
    void headedBy(HeaderRow header);

    /** Returns whether a row with more or fewer cells than the headings is a sign of damage. */
    boolean isDelimited();

    static boolean isBlank(String[] cells) {
        for (String cell : cells) {
            if (!Spelling.trim(cell).isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
