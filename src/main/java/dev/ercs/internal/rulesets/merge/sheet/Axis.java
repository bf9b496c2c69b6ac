package dev.ercs.internal.rulesets.merge.sheet;

import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntSupplier;

/**
 * The rows, or the columns, that are put into a sheet and taken out of it. Lines are named by their old index, and the
 * new ones are known once all changes have been made.
 */
public final class Axis {
    private final SortedMap<Integer, Integer> before = new TreeMap<>();
    private final SortedMap<Integer, Integer> after = new TreeMap<>();
    private final SortedSet<Integer> removed = new TreeSet<>();

    /** Puts a line in ahead of another, and behind those that were put there already. */
    public IntSupplier insertBefore(int line) {
        int place = before.merge(line, 1, Integer::sum) - 1;
        return () -> first(line) + place;
    }

    /** Puts a line in behind another, and behind those that were put there already. */
    public IntSupplier insertAfter(int line) {
        int place = after.merge(line, 1, Integer::sum) - 1;
        return () -> moved(line) + (removes(line) ? 0 : 1) + place;
    }

    public void remove(int line) {
        removed.add(line);
    }

    public boolean removes(int line) {
        return removed.contains(line);
    }

    public boolean isUnchanged() {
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
        return line
                + addedAbove(before, line)
                + addedAbove(after, line)
                - removed.headSet(line).size();
    }

    /** Returns the new index at which a range ends that ended at a line: it takes in those put behind it. */
    int last(int line) {
        return first(line + 1) - 1;
    }

    private static int addedAbove(SortedMap<Integer, Integer> added, int line) {
        return added.headMap(line).values().stream().mapToInt(Integer::intValue).sum();
    }
}
