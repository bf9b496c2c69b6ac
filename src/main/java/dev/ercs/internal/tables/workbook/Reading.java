package dev.ercs.internal.tables.workbook;

import java.time.LocalDate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a workbook is read. The older editions are frozen, misreadings included: they recover the tables of rule sets
 * that were stored or packed as workbooks alone.
 *
 * @param locale the one that an older edition calculates formulas in
 * @param day what {@code TODAY()} gives in an older edition; null for the clock's day
 */
public record Reading(
        Edition edition, Locale locale, @Nullable LocalDate day) {
    public static final Reading CURRENT = new Reading(Edition.CURRENT, Locale.US, null);

    /** The readers that there have been, oldest first. */
    public enum Edition {
        /**
         * Finds an optional sheet by its name only, and lets stray rows, headings and copied templates pass. What it
         * reads is to be trusted only if it has the digest that was stored.
         */
        EARLY,
        /** That of the first release, which calculates every formula anew. */
        RELEASED,
        CURRENT
    }

    public boolean isCurrent() {
        return edition == Edition.CURRENT;
    }

    boolean isEarly() {
        return edition == Edition.EARLY;
    }
}
