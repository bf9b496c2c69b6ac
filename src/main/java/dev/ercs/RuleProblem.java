package dev.ercs;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong or suspect in a rule set, with its place.
 *
 * @param value what was found there
 * @param message what is wrong, then the cure
 */
public record RuleProblem(
        Level level,
        String code,
        String file,
        @Nullable String sheet,
        @Nullable String cell,
        @Nullable Integer line,
        @Nullable String value,
        String message)
        implements Serializable {

    /** Returns the place in words, such as {@code ercs.drl.xlsx, sheet "Matrix", cell D14}. */
    public String place() {
        return place(file, sheet, cell, line);
    }

    static String place(String file, @Nullable String sheet, @Nullable String cell, @Nullable Integer line) {
        return file
                + (sheet == null ? "" : ", sheet \"" + sheet + "\"")
                + (cell == null ? "" : ", cell " + cell)
                + (line == null ? "" : ", line " + line);
    }

    @Override
    public String toString() {
        return place() + ": " + message;
    }
}
