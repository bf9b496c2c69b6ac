package dev.ercs.server.versions;

import dev.ercs.RuleSetId;
import dev.ercs.internal.rulesets.diff.Changes;
import dev.ercs.internal.tables.check.RuleSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Which version was made from which. Each shipped rule set comes from the one before, and all others from one of them. */
public final class Lineage {
    private final Catalogue catalogue;
    private final VersionContents contents;

    public Lineage(Catalogue catalogue, VersionContents contents) {
        this.catalogue = catalogue;
        this.contents = contents;
    }

    /** Tells whether a version is the other, was made from it, or took in all its changes. */
    public boolean descends(RuleSetId version, RuleSetId other) {
        return ancestors(version).contains(other);
    }

    /** Returns the latest version from which both descend. Their changes are what differs from it. */
    public RuleSetId common(RuleSetId one, RuleSetId other) {
        Set<RuleSetId> both = ancestors(one);
        both.retainAll(ancestors(other));
        List<RuleSetId> shipped = shipped();
        return Stream.concat(shipped.stream(), catalogue.versions().stream().map(StoredVersion::id))
                .distinct()
                .filter(both::contains)
                .reduce(shipped.get(0), (earlier, later) -> later);
    }

    private Set<RuleSetId> ancestors(RuleSetId id) {
        Set<RuleSetId> found = new HashSet<>();
        Deque<RuleSetId> next = new ArrayDeque<>(List.of(id));
        while (!next.isEmpty()) {
            RuleSetId one = next.pop();
            if (found.add(one)) {
                next.addAll(parents(one));
            }
        }
        return found;
    }

    private List<RuleSetId> parents(RuleSetId id) {
        List<RuleSetId> shipped = shipped();
        StoredVersion stored = catalogue.find(id).orElse(null);
        if (stored == null || shipped.contains(id)) {
            return shipped.subList(0, Math.max(0, shipped.indexOf(id)));
        }
        List<RuleSetId> parents = new ArrayList<>();
        parents.add(stored.basedOn() != null ? stored.basedOn() : closestShipped(id));
        stored.takenIn().stream().filter(TakenIn::whole).forEach(taken -> parents.add(taken.from()));
        return parents;
    }

    /** Guesses the base of the rule set that a store was first started with, which names none. */
    private RuleSetId closestShipped(RuleSetId id) {
        RuleSource closest = contents.shipped().get(0);
        RuleSource own = contents.readable(id).orElse(closest);
        int fewest = Integer.MAX_VALUE;
        for (RuleSource shipped : contents.shipped()) {
            int changes = Changes.between(shipped, own).size();
            if (changes <= fewest) {
                fewest = changes;
                closest = shipped;
            }
        }
        return closest.id();
    }

    private List<RuleSetId> shipped() {
        return contents.shipped().stream().map(RuleSource::id).toList();
    }
}
