package dev.ercs.internal.reports.rates;

import java.time.LocalDate;
import java.util.NavigableSet;

/**
 * The periods that a file of occurrences speaks for. Beyond them, to have no occurrence is not a rate of zero. They
 * reach to the days that were asked for; or else past the first and last occurrence by the longest quiet spell between.
 */
final class Coverage {
    private final long first;
    private final long last;

    Coverage(NavigableSet<Integer> eventful, PeriodUnit unit, ReportDays days) {
        int quiet = 0;
        for (int period : eventful) {
            Integer next = eventful.higher(period);
            // One mistyped year must not make every period count as covered.
            if (next != null && unit == PeriodUnit.MONTH && next - period <= 12) {
                quiet = Math.max(quiet, next - period - 1);
            }
        }
        LocalDate from = days.from();
        LocalDate to = days.to();
        first = eventful.isEmpty()
                ? Long.MAX_VALUE
                : Math.min(eventful.first() - quiet, from == null ? Integer.MAX_VALUE : unit.of(from));
        last = eventful.isEmpty() ? 0 : Math.max(eventful.last() + quiet, to == null ? 0 : unit.of(to));
    }

    boolean holds(int period) {
        return period >= first && period <= last;
    }
}
