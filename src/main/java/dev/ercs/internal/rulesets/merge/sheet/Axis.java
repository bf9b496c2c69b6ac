package dev.ercs.internal.rulesets.merge.sheet;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The rows, or the columns, that are put into a sheet and taken out of it. Lines are named by their old index, and the
 * new ones are known once all changes have been made.
 */
public final class Axis {
    private final Map<Integer, Integer> before = new HashMap<>();
    private final Map<Integer, Integer> after = new HashMap<>();
    private final Set<Integer> removed = new HashSet<>();
    private @Nullable NavigableMap<Integer, Integer> growthUpTo;

    /** Puts a line in ahead of another, and behind those that were put there already. */
    public IntSupplier insertBefore(int line) {
        int place = before.merge(line, 1, Integer::sum) - 1;
        growthUpTo = null;
        return () -> first(line) + place;
    }

    /** Puts a line in behind another, and behind those that were put there already. */
    public IntSupplier insertAfter(int line) {
        int place = after.merge(line, 1, Integer::sum) - 1;
        growthUpTo = null;
        return () -> moved(line) + (removes(line) ? 0 : 1) + place;
    }

    public void remove(int line) {
        removed.add(line);
        growthUpTo = null;
    }

    public boolean removes(int line) {
        return removed.contains(line);
    }

    public boolean isStill() {
        return before.isEmpty() && after.isEmpty() && removed.isEmpty();
    }

    /** Returns the new index of a line; for one that is removed, that of the line that takes its place. */
    public int moved(int line) {
        return first(line) + before.getOrDefault(line, 0);
    }

    /** Tells whether a line is put in between two, or one of them or between them is removed. */
    public boolean disturbs(int from, int to) {
        return moved(to) - moved(from) != to - from || removed.stream().anyMatch(line -> from <= line && line <= to);
    }

    /** Returns the new index at which a range starts that started at a line: it takes in those put ahead of it. */
    int first(int line) {
        var earlier = growth().lowerEntry(line);
        return line + (earlier == null ? 0 : earlier.getValue());
    }

    /** Returns the new index at which a range ends that ended at a line: it takes in those put behind it. */
    int last(int line) {
        return first(line + 1) - 1;
    }

    private NavigableMap<Integer, Integer> growth() {
        NavigableMap<Integer, Integer> sums = growthUpTo;
        if (sums == null) {
            NavigableMap<Integer, Integer> each = new TreeMap<>(before);
            after.forEach((line, count) -> each.merge(line, count, Integer::sum));
            removed.forEach(line -> each.merge(line, -1, Integer::sum));
            int sum = 0;
            for (Map.Entry<Integer, Integer> line : each.entrySet()) {
                sum += line.getValue();
                line.setValue(sum);
            }
            sums = each;
            growthUpTo = sums;
        }
        return sums;
    }
}
