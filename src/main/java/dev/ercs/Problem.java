package dev.ercs;

import org.jspecify.annotations.Nullable;

/**
 * Something wrong or suspect in one occurrence.
 *
 * @param code a stable name to script against, such as {@code UNKNOWN_VALUE}
 * @param field the field at fault, if there is one; barriers are {@code barrier1}, {@code barrier2} and so on
 */
public record Problem(Level level, String code, @Nullable String field, String message) {
    /** Returns a problem that makes the occurrence {@link Status#INVALID}. */
    public static Problem error(String code, @Nullable String field, String message) {
        return new Problem(Level.ERROR, code, field, message);
    }

    /** Returns a problem that does not stop scoring. */
    public static Problem warning(String code, @Nullable String field, String message) {
        return new Problem(Level.WARNING, code, field, message);
    }
}
