package dev.ercs.internal.tables.older;

import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.workbook.BookReader;
import java.time.LocalDate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a workbook may have been read.
 *
 * @param locale the one that formulas are calculated in
 * @param day what {@code TODAY()} gives; null for the clock's day
 */
public record OlderReading(
        Edition edition, Locale locale, @Nullable LocalDate day) {
    /** The readers that there have been, oldest first. */
    public enum Edition {
        /** From before the first release. It lets more pass, so trust what it reads only if the digest is the stored one. */
        EARLY,
        RELEASED
    }

    public BookReader reader(String file, Faults faults) {
        return new OlderBookReader(this, file, faults);
    }
}
