package dev.ercs;

import dev.ercs.internal.scheme.SchemeDescription;
import java.time.LocalDate;

/**
 * Classifies occurrences. Thread-safe.
 *
 * <p>A bad occurrence never throws: its result is {@link Status#INVALID}, with every problem at once.
 */
public interface Classifier {
    /** Returns the result for one occurrence. */
    <R extends Result> R classify(Occurrence<R> occurrence);

    /** Returns the same result as {@link #classify}, with the steps that the rules took. */
    <R extends Result> R explain(Occurrence<R> occurrence);

    /**
     * Returns the result for an occurrence of any scheme. It is invalid if the version for its date lacks that scheme.
     *
     * @param explain whether to add the steps that the rules took
     */
    default SchemeResult rate(SchemeOccurrence occurrence, boolean explain) {
        return SchemeDescription.of(current(), occurrence.scheme()).rateThrough(this, occurrence, explain);
    }

    /** Returns the rule set that scores an occurrence with no date. */
    RuleSet current();

    /** Returns the rule set that scores an occurrence of this day. */
    default RuleSet ruleSetOn(LocalDate day) {
        return current();
    }

    /**
     * Returns the rule set whose words read headings and label results. That is {@link #current()} or, while that
     * cannot be loaded, the nearest version that can. It never scores in the other's place.
     */
    default RuleSet forReading() {
        return current();
    }

    /** Returns a classifier that later changes of rules do not reach. Take one for each batch. */
    default Classifier snapshot() {
        return this;
    }
}
