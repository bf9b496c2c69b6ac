package dev.ercs.server.drafts;

import dev.ercs.RuleSetId;
import dev.ercs.internal.rulesets.load.SchemeKinds;
import dev.ercs.internal.rulesets.merge.Conflict;
import dev.ercs.internal.rulesets.merge.Side;
import dev.ercs.internal.rulesets.merge.VersionStamp;
import dev.ercs.internal.scheme.SchemeDescription;
import dev.ercs.internal.tables.bundle.Manifest;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Role;
import dev.ercs.server.common.Settings;
import dev.ercs.server.versions.Catalogue;
import dev.ercs.server.versions.Lineage;
import dev.ercs.server.versions.StoredVersion;
import dev.ercs.server.versions.VersionContents;
import dev.ercs.server.versions.VersionStore;
import dev.ercs.server.versions.WorkbookTurn;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hands out workbooks that remember their version, and finds the version that they go back into. */
public final class Amendments {
    private final VersionStore store;
    private final VersionContents contents;
    private final WorkbookTurn turn;
    private final Clock clock;

    public Amendments(VersionStore store, VersionContents contents, WorkbookTurn turn, Settings settings) {
        this.store = store;
        this.contents = contents;
        this.turn = turn;
        this.clock = settings.clock();
    }

    /** Returns a name's version in force; while that is damaged, the latest approved one that is not. */
    public RuleSetId usualStart(Actor actor, String name) {
        Catalogue catalogue = store.catalogue(actor);
        RuleSetId inForce = catalogue.timeline().on(name, LocalDate.now(clock)).id();
        Stream<RuleSetId> others = catalogue
                .in(StoredVersion.State.APPROVED)
                .filter(version -> version.id().name().equals(name))
                .sorted(Comparator.comparing(StoredVersion::uploadedAt).reversed())
                .map(StoredVersion::id);
        return Stream.concat(Stream.of(inForce), others)
                .filter(id -> contents.readable(id).isPresent())
                .findFirst()
                .orElse(inForce);
    }

    public List<SchemeDescription> schemes(Actor actor, RuleSetId id) {
        actor.require(Role.READER, "read rule sets");
        return List.copyOf(SchemeKinds.describe(contents.source(id)).values());
    }

    public byte[] workbook(Actor actor, RuleSetId id, String scheme) {
        RuleFiles files = contents.files(store.catalogue(actor), id);
        String name = contents.source(id).book(scheme).file();
        return turn.take(() -> VersionStamp.put(files.bytes(files.pathOf(name)), name, id));
    }

    /**
     * Puts edited workbooks into a version. Call it in {@link Uploads#inTurn}.
     *
     * @param start the version that the form names
     * @param asTheyAre to merge nothing, and so undo whatever has changed since the download
     */
    public Reassembly assemble(
            Actor actor,
            RuleSetId start,
            Manifest manifest,
            List<SentWorkbook> sent,
            boolean asTheyAre,
            Function<Conflict, @Nullable Side> choices) {
        Catalogue catalogue = store.catalogue(actor);
        Lineage lineage = new Lineage(catalogue, contents);
        List<RuleSetId> stamps = sent.stream()
                .map(SentWorkbook::stamp)
                .filter(Objects::nonNull)
                .filter(id -> catalogue.find(id).isPresent())
                .toList();
        RuleSetId base = start;
        if (!asTheyAre && !stamps.isEmpty() && catalogue.timeline().names().contains(manifest.name())) {
            // The form may have been open since before a colleague's approval, or only offer today's version by
            // default.
            RuleSetId replaced = catalogue
                    .timeline()
                    .on(manifest.name(), manifest.appliesFrom())
                    .id();
            boolean newer = lineage.descends(replaced, start)
                    || (catalogue.isInForce(start, LocalDate.now(clock))
                            && stamps.stream().allMatch(stamp -> lineage.descends(replaced, stamp)));
            base = newer && contents.readable(replaced).isPresent() ? replaced : start;
        }
        Reassembly assembly = new Reassembly(contents.original(catalogue, base), choices);
        for (SentWorkbook workbook : sent) {
            RuleSetId stamp = workbook.stamp();
            if (stamp == null || !stamps.contains(stamp)) {
                assembly.put(workbook);
            } else {
                assembly.credit(stamp);
                RuleSetId origin = asTheyAre ? base : lineage.common(stamp, base);
                if (origin.equals(base)) {
                    assembly.put(workbook);
                } else {
                    assembly.merge(workbook, contents.original(catalogue, origin));
                }
            }
        }
        return assembly;
    }
}
