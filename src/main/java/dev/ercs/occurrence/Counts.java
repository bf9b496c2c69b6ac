package dev.ercs.occurrence;

/**
 * How many occurrences ended in each status.
 *
 * @param warned how many of those that are not pending or invalid have a warning
 */
public record Counts(long scored, long noSafetyImplication, long pending, long invalid, long warned) {
    /** Returns the number of occurrences. */
    public long total() {
        return scored + noSafetyImplication + pending + invalid;
    }

    /** Returns the counts as a sentence. */
    public String summary() {
        return total() + (total() == 1 ? " occurrence: " : " occurrences: ") + scored + " scored, "
                + noSafetyImplication + " with no safety implication, " + pending + " pending, " + invalid + " invalid."
                + (warned == 0 ? "" : " " + warned + " scored with a warning.");
    }
}
