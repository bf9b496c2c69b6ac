package dev.ercs.server.versions;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.ercs.RuleProblem;
import dev.ercs.RuleSetId;
import dev.ercs.internal.rulesets.timeline.Timeline;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stored version as it stands today.
 *
 * @param inForce whether it scores today's occurrences
 * @param scores the days that it scores; null if none, unless pinned
 * @param baseInForce whether the version that it amends is in force; null if it has none
 * @param warnings what the check found at upload, and what approving a draft now would lose; left out of lists
 */
public record VersionView(
        String name,
        String version,
        String digest,
        String logicDigest,
        StoredVersion.State state,
        boolean inForce,
        LocalDate appliesFrom,
        @Nullable Period scores,
        String legalBasis,
        @Nullable String note,
        @Nullable RuleSetId basedOn,
        @Nullable Boolean baseInForce,
        List<Source> takenIn,
        String uploadedBy,
        Instant uploadedAt,
        StoredVersion.@Nullable Decision review,
        StoredVersion.@Nullable Decision withdrawal,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<RuleProblem> warnings) {

    /** Days, both included. {@code to} is null if no later version is approved. */
    public record Period(LocalDate from, @Nullable LocalDate to) {}

    /** A version that was merged in. One that is not {@code stored} is a shipped one, and its number may be another's here. */
    public record Source(RuleSetId from, boolean whole, boolean stored) {}

    public RuleSetId id() {
        return new RuleSetId(name, version, digest);
    }

    public static VersionView of(
            StoredVersion stored, Catalogue catalogue, LocalDate today, @Nullable List<RuleProblem> warnings) {
        RuleSetId id = stored.id();
        RuleSetId base = stored.basedOn();
        return new VersionView(
                id.name(),
                id.version(),
                id.digest(),
                stored.logicDigest(),
                stored.state(),
                catalogue.isInForce(id, today),
                stored.appliesFrom(),
                period(id, catalogue.timeline()),
                stored.legalBasis(),
                stored.note(),
                base,
                base == null ? null : catalogue.isInForce(base, today),
                stored.takenIn().stream()
                        .map(taken -> new Source(
                                taken.from(),
                                taken.whole(),
                                catalogue.find(taken.from()).isPresent()))
                        .toList(),
                stored.uploadedBy(),
                stored.uploadedAt(),
                stored.review(),
                stored.withdrawal(),
                warnings);
    }

    private static @Nullable Period period(RuleSetId id, Timeline timeline) {
        Days days = Days.of(id, timeline);
        return days == null ? null : new Period(days.from(), days.to());
    }
}
