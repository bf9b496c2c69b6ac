package dev.ercs.internal.reports.rates;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The days that a report is asked to cover, both ends included. Either end may be open. */
public record ReportDays(@Nullable LocalDate from, @Nullable LocalDate to) {
    public static final ReportDays ALL = new ReportDays(null, null);

    /** An occurrence with no date is in no period, and so only in a report of all days. */
    public boolean includes(@Nullable LocalDate day) {
        return day == null ? equals(ALL) : overlaps(day, day);
    }

    boolean overlaps(LocalDate first, LocalDate last) {
        return (from == null || !last.isBefore(from)) && (to == null || !first.isAfter(to));
    }

    public String inWords() {
        return ((from == null ? "" : "from " + from) + (to == null ? "" : " up to " + to)).strip();
    }
}
