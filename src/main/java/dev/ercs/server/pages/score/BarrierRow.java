package dev.ercs.server.pages.score;

import dev.ercs.ErcsScheme;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A barrier as the form shows it, once the stopping barrier has settled what it can.
 *
 * @param offered the states that it can have in its position
 * @param picked the one of those that the analyst picked
 * @param usual what it has unless they pick one; null leaves it blank
 * @param whenBlank says why it is blank
 */
record BarrierRow(
        ErcsScheme.Barrier barrier,
        boolean applies,
        boolean stops,
        List<ErcsScheme.Effectiveness> offered,
        ErcsScheme.@Nullable Effectiveness picked,
        ErcsScheme.@Nullable Effectiveness usual,
        String whenBlank) {

    /** The value of the field {@code stopping} that says that no barrier stopped the occurrence. */
    static final String NONE = "none";

    /** Settles a barrier. {@code stopping} is a barrier's number, {@link #NONE}, or empty before the choice is made. */
    static BarrierRow of(ErcsScheme scheme, ErcsScheme.Barrier barrier, String area, String stopping, String typed) {
        boolean applies = applies(barrier, area);
        if (!applies || stopping.isEmpty()) {
            return new BarrierRow(
                    barrier, applies, false, List.of(), null, null, applies ? "Not assessed" : "Not for this area");
        }
        boolean none = stopping.equals(NONE);
        int position = none ? 1 : Integer.compare(barrier.number(), Integer.parseInt(stopping));
        List<ErcsScheme.Effectiveness> offered = scheme.effectiveness().stream()
                .filter(state -> (state.role() == ErcsScheme.Role.STOPPING) == (position == 0))
                .filter(state -> state.role() != ErcsScheme.Role.REMAINING || position > 0)
                .toList();
        // The form never claims knowledge: apart from the stop, which the analyst chose, it fills in only assumed
        // states.
        ErcsScheme.Role expected = none ? ErcsScheme.Role.FAILED : ErcsScheme.Role.REMAINING;
        Optional<ErcsScheme.Effectiveness> usual = position == 0
                ? offered.stream().min(Comparator.comparing(ErcsScheme.Effectiveness::assumed))
                : offered.stream()
                        .filter(state -> state.role() == expected && state.assumed())
                        .findFirst();
        return new BarrierRow(
                barrier,
                true,
                position == 0,
                offered,
                offered.stream()
                        .filter(state -> state.code().equals(typed))
                        .findFirst()
                        .orElse(null),
                usual.orElse(null),
                position < 0 ? "Earlier: not counted" : "Choose a state");
    }

    static boolean applies(ErcsScheme.Barrier barrier, String area) {
        return area.isEmpty() || barrier.appliesTo().contains(area);
    }

    /** Returns the state that is scored. */
    public ErcsScheme.@Nullable Effectiveness state() {
        return picked != null ? picked : usual;
    }

    public boolean assumed() {
        ErcsScheme.Effectiveness state = state();
        return state != null && state.assumed();
    }

    /** Returns the states to list beside the one that it has anyway. */
    public List<ErcsScheme.Effectiveness> others() {
        return offered.stream()
                .filter(state -> !state.equals(usual) || state.equals(picked))
                .toList();
    }
}
