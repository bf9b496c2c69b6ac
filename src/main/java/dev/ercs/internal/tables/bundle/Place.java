package dev.ercs.internal.tables.bundle;

import dev.ercs.Level;
import dev.ercs.RuleProblem;
import dev.ercs.RuleSetException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where in a rule set something is written. */
public record Place(
        String file,
        @Nullable String sheet,
        @Nullable String cell,
        @Nullable Integer line) implements Serializable {
    public static Place of(String file) {
        return new Place(file, null, null, null);
    }

    public static Place of(String file, String sheet) {
        return new Place(file, sheet, null, null);
    }

    public static Place line(String file, @Nullable Integer line) {
        return new Place(file, null, null, line);
    }

    public Place cell(String address) {
        return new Place(file, sheet, address, null);
    }

    public RuleProblem error(String code, @Nullable String value, String message) {
        return new RuleProblem(Level.ERROR, code, file, sheet, cell, line, value, message);
    }

    public RuleProblem warning(String code, @Nullable String value, String message) {
        return new RuleProblem(Level.WARNING, code, file, sheet, cell, line, value, message);
    }

    /** Returns an exception for a fault after which nothing more can be read. */
    public RuleSetException refusal(String code, String message) {
        return new RuleSetException(List.of(error(code, null, message)));
    }
}
