package dev.ercs.server.versions;

import dev.ercs.RuleSetId;
import dev.ercs.internal.rulesets.timeline.Release;
import dev.ercs.internal.rulesets.timeline.Timeline;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The days that a version scores, both included.
 *
 * @param to null if no later version is approved
 * @param andEarlier true of the first version, which also scores every day before it
 */
public record Days(LocalDate from, @Nullable LocalDate to, boolean andEarlier) {

    /** Returns null if the version scores no day. */
    public static @Nullable Days of(RuleSetId id, Timeline timeline) {
        List<Release> schedule = timeline.names().contains(id.name()) ? timeline.schedule(id.name()) : List.of();
        for (int i = 0; i < schedule.size(); i++) {
            if (schedule.get(i).id().equals(id)) {
                LocalDate last = i + 1 < schedule.size()
                        ? schedule.get(i + 1).appliesFrom().minusDays(1)
                        : null;
                return new Days(schedule.get(i).appliesFrom(), last, i == 0);
            }
        }
        return null;
    }

    public boolean contains(LocalDate day) {
        return (andEarlier || !day.isBefore(from)) && (to == null || !day.isAfter(to));
    }

    /** Returns words to follow "occurrences". */
    public String words() {
        return "from " + from + (to == null ? " onwards" : " to " + to)
                + (andEarlier ? ", and any that are earlier" : "");
    }
}
