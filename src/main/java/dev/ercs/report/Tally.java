package dev.ercs.report;

import dev.ercs.Decimals;
import java.math.BigDecimal;

/** A count of occurrences and the exact sum of their values. */
final class Tally {
    private long count;
    private long higher;
    private long unrated;
    private BigDecimal sum = BigDecimal.ZERO;

    /** Whether a colour counts as higher risk. One that only another version of the rules has is unrated. */
    enum Risk {
        HIGHER,
        LOWER,
        UNRATED
    }

    void add(BigDecimal value, Risk risk) {
        count++;
        higher += risk == Risk.HIGHER ? 1 : 0;
        unrated += risk == Risk.UNRATED ? 1 : 0;
        sum = sum.add(value);
    }

    long count() {
        return count;
    }

    long higher() {
        return higher;
    }

    long lower() {
        return count - higher - unrated;
    }

    BigDecimal sum() {
        return Decimals.plain(sum);
    }

    /** Orders by sum and then by count, the least first. */
    static int compare(Tally one, Tally other) {
        int bySum = one.sum.compareTo(other.sum);
        return bySum != 0 ? bySum : Long.compare(one.count, other.count);
    }
}
