package dev.ercs.occurrence;

import dev.ercs.internal.terms.Spelling;

/** How to read a date that is all numbers and does not start with a four-digit year. */
public enum DateOrder {
    /** Day, month, year. */
    DMY,
    /** Month, day, year. */
    MDY,
    /** Two-digit year, month, day. */
    YMD;

    /**
     * Returns the order for {@code dmy}, {@code mdy} or {@code ymd}; or {@code day-first} and its like.
     *
     * @throws InputException for any other text
     */
    public static DateOrder parse(String text) {
        return switch (Spelling.key(text)) {
            case "dmy", "dayfirst", "day" -> DMY;
            case "mdy", "monthfirst", "month" -> MDY;
            case "ymd", "yearfirst", "year" -> YMD;
            default -> throw new InputException(Spelling.quote(text) + " is not a date order. Use dmy, mdy or ymd.");
        };
    }
}
