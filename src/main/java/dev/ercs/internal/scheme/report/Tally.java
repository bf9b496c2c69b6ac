package dev.ercs.internal.scheme.report;

import dev.ercs.Decimals;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A count of occurrences and the exact sum of their values. One whose colour only another version of the rules has is
 * neither higher nor lower risk.
 */
public record Tally(long count, long higher, long lower, BigDecimal exact) {
    public static final Tally NONE = new Tally(0, 0, 0, BigDecimal.ZERO);

    public Tally plus(Tally other) {
        return new Tally(count + other.count, higher + other.higher, lower + other.lower, exact.add(other.exact));
    }

    /** Adds its fields to a node, and returns that. With no name for it, the sum is left out. */
    public ObjectNode writeTo(ObjectNode node, @Nullable String sumName) {
        node.put("count", count);
        if (sumName != null) {
            node.put(sumName, sum());
        }
        return node.put("higherRisk", higher).put("lowerRisk", lower);
    }

    /** Returns the sum as it is written. */
    public BigDecimal sum() {
        return Decimals.plain(exact);
    }
}
