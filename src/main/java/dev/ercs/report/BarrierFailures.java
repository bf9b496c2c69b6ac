package dev.ercs.report;

import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsScheme;
import dev.ercs.Terms;
import dev.ercs.Terms.Kind;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts, in each key risk area, how often each barrier was assessed and how often it failed. */
final class BarrierFailures {
    /**
     * One barrier in one area.
     *
     * @param assessed in how many occurrences it had a state other than not applicable
     */
    record Line(String area, int barrier, long failed, long assessed) {}

    private record Place(String area, int barrier) {}

    private static final class Count {
        long failed;
        long assessed;
    }

    private final Terms terms;
    private final Map<String, ErcsScheme.Role> roles = new HashMap<>();
    private final Map<Place, Count> counts = new HashMap<>();

    BarrierFailures(SchemeView view) {
        this.terms = view.terms();
        ErcsScheme scheme = view.ercs();
        if (scheme != null) {
            scheme.effectiveness().forEach(state -> roles.put(state.code(), state.role()));
        }
    }

    void add(String area, ErcsOccurrence occurrence) {
        occurrence.barriers().forEach((barrier, text) -> {
            ErcsScheme.Role role = roles.get(terms.code(Kind.EFFECTIVENESS, text));
            if (role != null && role != ErcsScheme.Role.NOT_APPLICABLE) {
                Count count = counts.computeIfAbsent(new Place(area, barrier), place -> new Count());
                count.assessed++;
                count.failed += role == ErcsScheme.Role.FAILED ? 1 : 0;
            }
        });
    }

    /** Returns the lines of each area in turn, the barrier that failed most first. */
    List<Line> lines(List<String> areas) {
        return counts.entrySet().stream()
                .map(entry -> new Line(
                        entry.getKey().area(),
                        entry.getKey().barrier(),
                        entry.getValue().failed,
                        entry.getValue().assessed))
                .sorted(Comparator.comparingInt((Line line) -> areas.indexOf(line.area()))
                        .thenComparingLong(line -> -line.failed())
                        .thenComparingInt(Line::barrier))
                .toList();
    }
}
