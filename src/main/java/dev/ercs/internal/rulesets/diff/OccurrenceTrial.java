package dev.ercs.internal.rulesets.diff;

import dev.ercs.Decimals;
import dev.ercs.RuleSet;
import dev.ercs.SchemeOccurrence;
import dev.ercs.internal.rulesets.diff.RuleSetDiff.Outcome;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Scores a user's own records before and after a change. Not thread-safe. */
public final class OccurrenceTrial {
    /** How many changed records are listed. All are counted. */
    public static final int MOST_LISTED = 10_000;

    /** Gives the version that scores an occurrence of a day, or one with no date. */
    public interface ByDay {
        RuleSet on(@Nullable LocalDate day);
    }

    private static final class Tally {
        private final Map<String, Long> counts = new TreeMap<>();
        private BigDecimal sum = BigDecimal.ZERO;

        Outcome add(RuleSet rules, SchemeOccurrence occurrence) {
            Outcome outcome = rules.schemeIds().contains(occurrence.scheme())
                    ? Outcome.of(rules, rules.rate(occurrence, false))
                    : Outcome.NO_SCHEME;
            counts.merge(
                    Objects.requireNonNullElse(
                            outcome.colour(), outcome.status().name()),
                    1L,
                    Long::sum);
            sum = sum.add(Objects.requireNonNullElse(outcome.value(), BigDecimal.ZERO));
            return outcome;
        }

        RuleSetDiff.Totals totals() {
            return new RuleSetDiff.Totals(Decimals.plain(sum), new TreeMap<>(counts));
        }
    }

    private final String scheme;
    private final ByDay old;
    private final ByDay changed;
    private final Tally before = new Tally();
    private final Tally after = new Tally();
    private final List<RuleSetDiff.RecordChange> listed = new ArrayList<>();
    private long count;
    private long changes;

    public OccurrenceTrial(String scheme, RuleSet old, RuleSet changed) {
        this(scheme, day -> old, day -> changed);
    }

    public OccurrenceTrial(String scheme, ByDay old, ByDay changed) {
        this.scheme = scheme;
        this.old = old;
        this.changed = changed;
    }

    public void add(long row, SchemeOccurrence occurrence) {
        count++;
        Outcome from = before.add(old.on(occurrence.date()), occurrence);
        Outcome to = after.add(changed.on(occurrence.date()), occurrence);
        if (!from.equals(to) && ++changes <= MOST_LISTED) {
            listed.add(new RuleSetDiff.RecordChange(row, occurrence.id(), from, to));
        }
    }

    public RuleSetDiff.Occurrences result() {
        return new RuleSetDiff.Occurrences(
                scheme.toUpperCase(Locale.ROOT), count, changes, List.copyOf(listed), before.totals(), after.totals());
    }
}
