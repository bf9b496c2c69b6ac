package dev.ercs.internal.reports.rates;

import java.time.LocalDate;
import java.util.NavigableSet;

/**
 * The periods that a file of occurrences covers. Outside them, a period with no occurrence gets no rate, rather than a
 * rate of zero. They run from the first occurrence to the last, and further at each end by the longest gap between two
 * occurrences. Days that the user asks for are covered too.
 */
final class Coverage {
    private final long first;
    private final long last;

    Coverage(NavigableSet<Integer> withOccurrences, PeriodUnit unit, ReportDays days) {
        int longestGap = 0;
        for (int period : withOccurrences) {
            Integer next = withOccurrences.higher(period);
            // One mistyped year must not make every period count as covered.
            if (next != null && unit == PeriodUnit.MONTH && next - period <= 12) {
                longestGap = Math.max(longestGap, next - period - 1);
            }
        }
        LocalDate from = days.from();
        LocalDate to = days.to();
        first = withOccurrences.isEmpty()
                ? Long.MAX_VALUE
                : Math.min(withOccurrences.first() - longestGap, from == null ? Integer.MAX_VALUE : unit.of(from));
        last = withOccurrences.isEmpty()
                ? 0
                : Math.max(withOccurrences.last() + longestGap, to == null ? 0 : unit.of(to));
    }

    boolean includes(int period) {
        return period >= first && period <= last;
    }
}
