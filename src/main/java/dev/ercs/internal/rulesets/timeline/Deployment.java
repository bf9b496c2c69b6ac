package dev.ercs.internal.rulesets.timeline;

import dev.ercs.Classifier;
import dev.ercs.Occurrence;
import dev.ercs.Result;
import dev.ercs.RuleSet;
import dev.ercs.RuleSetId;
import dev.ercs.SchemeOccurrence;
import dev.ercs.SchemeResult;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Scores each occurrence with the version that a {@link Timeline} gives for its date. Immutable: a switch makes a new one. */
public final class Deployment implements Classifier {
    private final Timeline timeline;
    private final Function<RuleSetId, RuleSet> versions;
    private final Clock clock;

    /**
     * Creates a deployment.
     *
     * @param versions gives each version of the timeline; see {@link LoadedVersions#get}
     * @param clock tells which day it is, for occurrences with no date
     */
    public Deployment(Timeline timeline, Function<RuleSetId, RuleSet> versions, Clock clock) {
        this.timeline = timeline;
        this.versions = versions;
        this.clock = clock;
    }

    /** Returns a deployment of one rule set. */
    public static Deployment of(RuleSet rules, long revision, Clock clock) {
        Release only = new Release(rules.id(), rules.appliesFrom(), revision, false);
        return new Deployment(new Timeline("", revision, rules.id().name(), List.of(only)), id -> rules, clock);
    }

    public Timeline timeline() {
        return timeline;
    }

    public LocalDate today() {
        return LocalDate.now(clock);
    }

    /**
     * Returns a snapshot for one request or batch.
     *
     * @param name null for the default rule set
     * @param version null to go by each occurrence's date
     * @throws UnknownVersionException if no such rule set was approved
     */
    public Classifier select(@Nullable String name, @Nullable String version) {
        String chosen = name == null ? timeline.defaultName() : name;
        if (version != null) {
            return versions.apply(timeline.pinned(chosen, version).id());
        }
        timeline.requireName(chosen);
        return new DatedClassifier(timeline, chosen, today(), versions);
    }

    @Override
    public Classifier snapshot() {
        return select(null, null);
    }

    @Override
    public <R extends Result> R classify(Occurrence<R> occurrence) {
        return snapshot().classify(occurrence);
    }

    @Override
    public <R extends Result> R explain(Occurrence<R> occurrence) {
        return snapshot().explain(occurrence);
    }

    @Override
    public SchemeResult rate(SchemeOccurrence occurrence, boolean explain) {
        return snapshot().rate(occurrence, explain);
    }

    @Override
    public RuleSet current() {
        return snapshot().current();
    }

    @Override
    public RuleSet ruleSetOn(LocalDate day) {
        return snapshot().ruleSetOn(day);
    }

    @Override
    public RuleSet forReading() {
        return snapshot().forReading();
    }
}
