package dev.ercs.server.drafts;

import dev.ercs.RuleSetId;
import dev.ercs.internal.rulesets.diff.Changes;
import dev.ercs.internal.rulesets.merge.Conflict;
import dev.ercs.internal.rulesets.merge.Merged;
import dev.ercs.internal.rulesets.merge.Original;
import dev.ercs.internal.rulesets.merge.RuleSetMerge;
import dev.ercs.internal.rulesets.merge.Side;
import dev.ercs.internal.rulesets.merge.VersionStamp;
import dev.ercs.internal.rulesets.timeline.Release;
import dev.ercs.internal.tables.bundle.Manifest;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.bundle.ShippedRuleSets;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Role;
import dev.ercs.server.common.Settings;
import dev.ercs.server.versions.Catalogue;
import dev.ercs.server.versions.Handover;
import dev.ercs.server.versions.Lineage;
import dev.ercs.server.versions.StoredVersion;
import dev.ercs.server.versions.TakenIn;
import dev.ercs.server.versions.VersionContents;
import dev.ercs.server.versions.VersionStore;
import dev.ercs.server.versions.WorkbookTurn;
import java.math.BigInteger;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** Writes the changes of one version into another, and stores the result as an ordinary draft. */
public final class Merges {
    private static final Pattern LAST_NUMBER = Pattern.compile("\\d+$");

    /**
     * What to merge. A version is {@code VERSION}, {@code NAME/VERSION} or {@code shipped:VERSION}.
     *
     * @param carry to take only the change that {@code from} makes on its own days
     * @param since the version from which its changes count; null to work it out
     */
    public record Request(
            String name,
            String version,
            String from,
            boolean carry,
            @Nullable String since) {}

    /**
     * A merge that has been tried.
     *
     * @param changes those that {@code into} lacks
     * @param suggested a name for the draft
     */
    public record Plan(
            RuleSetId into, TakenIn taken, RuleSetId since, Changes changes, Merged merged, Manifest suggested) {
        /** The manifest is given anew, so what the merge says of it is left out. */
        public List<String> notes() {
            return merged.notes().stream()
                    .filter(note -> !note.startsWith(RuleFiles.shortName(RuleFiles.MANIFEST)))
                    .toList();
        }
    }

    /** The latest shipped rule set, and the present and coming versions that have not taken it in. */
    public record Upgrade(RuleSetId shipped, List<RuleSetId> lacking) {}

    private final VersionStore store;
    private final VersionContents contents;
    private final Uploads uploads;
    private final WorkbookTurn turn;
    private final Clock clock;

    public Merges(VersionStore store, VersionContents contents, Uploads uploads, WorkbookTurn turn, Settings settings) {
        this.store = store;
        this.contents = contents;
        this.uploads = uploads;
        this.turn = turn;
        this.clock = settings.clock();
    }

    /** Tries a merge. It stores nothing. */
    public Plan plan(Actor actor, Request request, Function<Conflict, @Nullable Side> choices) {
        actor.require(Role.MAINTAINER, "merge versions");
        Catalogue catalogue = store.catalogue();
        Lineage lineage = new Lineage(catalogue, contents);
        StoredVersion into = catalogue.get(request.name(), request.version());
        RuleSetId from = resolve(catalogue, request.name(), request.from());
        RuleSetId since;
        if (request.since() != null) {
            since = resolve(catalogue, request.name(), request.since());
        } else if (request.carry()) {
            StoredVersion carried = catalogue.resolve(request.name(), request.from());
            since = lineage.common(Handover.ofApproval(catalogue, carried).from(), from);
        } else {
            since = lineage.common(into.id(), from);
        }
        Function<RuleSetId, Original> original = id -> contents.original(catalogue, id);
        return new Plan(
                into.id(),
                // With a start of the caller's choice, earlier changes may have been left out.
                new TakenIn(from, !request.carry() && lineage.descends(into.id(), since)),
                since,
                Changes.between(contents.source(since), contents.source(from)).notIn(contents.source(into.id())),
                turn.take(() -> RuleSetMerge.merge(
                        original.apply(since), original.apply(into.id()), original.apply(from), choices)),
                suggest(catalogue, into, from, request.carry()));
    }

    /** Checks a merge and stores it as a draft. */
    public Uploads.Upload store(Actor actor, Plan plan, Manifest manifest, @Nullable String note) {
        RuleFiles files = plan.merged().files();
        if (files == null) {
            throw new Refusal(
                    HttpStatus.CONFLICT,
                    "MERGE_CONFLICT",
                    "Both versions changed the same thing, so nothing was stored. Choose a side in each conflict.",
                    plan.merged().open().stream()
                            .map(conflict -> conflict.place()
                                    .error(
                                            "MERGE_CONFLICT",
                                            conflict.id(),
                                            conflict.subject() + " was " + Draft.value(conflict.base()) + ". Ours is "
                                                    + Draft.value(conflict.ours()) + ", and theirs "
                                                    + Draft.value(conflict.theirs()) + "."))
                            .toList());
        }
        try {
            return uploads.upload(
                    actor,
                    new Draft(
                            files,
                            plan.into(),
                            List.of(plan.taken()),
                            plan.merged().conflicts()),
                    manifest,
                    note);
        } catch (Refusal refusal) {
            throw refusal.code().equals("LOGIC_CHANGED")
                    ? new Refusal(
                            refusal.status(),
                            refusal.code(),
                            "The merged DRL or template rows are those of no shipped or approved version, so they are new code."
                                    + " Have an admin make this merge, with ercs.server.allow-logic-changes set.")
                    : refusal;
        }
    }

    /** Returns one merged workbook, to correct by hand. */
    public byte[] workbook(Plan plan, String name) {
        RuleFiles files = plan.merged().files();
        if (files == null || !files.paths().contains(files.pathOf(name))) {
            throw Refusal.badRequest(
                    "The merge gives no such workbook. Choose a side in each conflict, and try again.");
        }
        return turn.take(() -> VersionStamp.put(files.bytes(files.pathOf(name)), name, plan.into()));
    }

    /** Finds the versions that lack the latest shipped changes. A name is left out if its last version has them. */
    public Upgrade upgrade(Actor actor) {
        Catalogue catalogue = store.catalogue(actor);
        Lineage lineage = new Lineage(catalogue, contents);
        RuleSource latest = contents.latestShipped();
        List<RuleSetId> lacking = new ArrayList<>();
        for (String name : catalogue.timeline().names()) {
            List<Release> schedule = catalogue.timeline().schedule(name);
            List<RuleSetId> behind = schedule
                    .subList(schedule.indexOf(catalogue.timeline().on(name, LocalDate.now(clock))), schedule.size())
                    .stream()
                    .map(Release::id)
                    .filter(id -> !lineage.descends(id, latest.id())
                            && Changes.between(contents.source(lineage.common(id, latest.id())), latest)
                                            .notIn(contents.readable(id).orElse(latest))
                                            .size()
                                    > 0)
                    .toList();
            if (behind.contains(schedule.get(schedule.size() - 1).id())) {
                lacking.addAll(behind);
            }
        }
        return new Upgrade(latest.id(), lacking);
    }

    private RuleSetId resolve(Catalogue catalogue, String name, String reference) {
        if (!reference.startsWith(ShippedRuleSets.PREFIX)) {
            return catalogue.resolve(name, reference).id();
        }
        return contents.shipped().stream()
                .map(RuleSource::id)
                .filter(id -> reference.equals(ShippedRuleSets.PREFIX + id.version()))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("There is no " + Spelling.quote(reference)
                        + ". The shipped versions are " + String.join(", ", ShippedRuleSets.versions()) + "."));
    }

    private Manifest suggest(Catalogue catalogue, StoredVersion into, RuleSetId from, boolean carry) {
        String name = into.id().name();
        if (contents.isShipped(into.id())
                && contents.isShipped(from)
                && catalogue.find(name, from.version()).isEmpty()) {
            return contents.source(from).manifest();
        }
        String version = into.id().version();
        while (catalogue.find(name, version).isPresent()) {
            Matcher number = LAST_NUMBER.matcher(version);
            version = number.find()
                    ? number.replaceFirst(
                            new BigInteger(number.group()).add(BigInteger.ONE).toString())
                    : version + ".1";
        }
        LocalDate today = LocalDate.now(clock);
        boolean fromToday = !carry && catalogue.isInForce(into.id(), today) && today.isAfter(into.appliesFrom());
        return new Manifest(name, version, fromToday ? today : into.appliesFrom(), into.legalBasis());
    }
}
