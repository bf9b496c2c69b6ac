package dev.ercs.server.versions;

import dev.ercs.RuleSetException;
import dev.ercs.RuleSetId;
import dev.ercs.internal.rulesets.load.Recovery;
import dev.ercs.internal.rulesets.timeline.VersionUnavailableException;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.bundle.Signatures;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.kept.Seal;
import dev.ercs.server.common.Refusal;
import java.security.PrivateKey;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Makes the signed bundles that followers fetch. Each has the kept tables sealed in, whatever seal was uploaded. */
public final class FollowerBundles {
    private final VersionStore store;
    private final WorkbookTurn turn;
    private final Map<RuleSetId, Boolean> readAlike = new ConcurrentHashMap<>();

    public FollowerBundles(VersionStore store, WorkbookTurn turn) {
        this.store = store;
        this.turn = turn;
    }

    /**
     * Returns the bundle of an approved version.
     *
     * @param tablesOnly whether to leave out the files, which only a follower of the first release reads
     */
    public byte[] signed(RuleSetId id, boolean tablesOnly, PrivateKey key) {
        try {
            RuleSource source = store.source(id);
            return tablesOnly
                    ? Signatures.sign(Seal.alone(source), key).toBundle()
                    : turn.take(() -> whole(source, key));
        } catch (Refusal refusal) {
            throw refusal.code().equals(VersionStore.DAMAGED) ? new VersionUnavailableException(id, refusal) : refusal;
        }
    }

    private byte[] whole(RuleSource source, PrivateKey key) {
        RuleFiles stored = store.files(source.id());
        RuleFiles files = readAlike.computeIfAbsent(source.id(), id -> Recovery.isReadAlikeByFirstRelease(stored, id))
                ? stored
                : stored.with(RuleFiles.MANIFEST, laterFormat(source));
        try {
            return sign(files, source, key);
        } catch (RuleSetException noRoomForSealAndSignature) {
            return sign(used(files, source), source, key);
        }
    }

    // A follower of the first release would get another digest from these files, and blame the network.
    // Given this manifest, it says that it needs a newer release.
    private static byte[] laterFormat(RuleSource source) {
        ObjectNode manifest =
                JsonMapper.shared().createObjectNode().put("format", "2 (" + StoredVersion.label(source.id()) + ")");
        source.manifest().fields().forEach(manifest::put);
        return JsonMapper.shared().writeValueAsBytes(manifest);
    }

    private static RuleFiles used(RuleFiles files, RuleSource source) {
        Set<String> names = new HashSet<>(source.drl().keySet());
        source.books().values().forEach(book -> names.add(book.file()));
        RuleFiles used = files;
        for (String path : files.paths()) {
            if (!path.equals(RuleFiles.MANIFEST) && !names.contains(RuleFiles.shortName(path))) {
                used = used.without(path);
            }
        }
        return used;
    }

    private static byte[] sign(RuleFiles files, RuleSource source, PrivateKey key) {
        return Signatures.sign(Seal.put(files, source), key).toBundleWithinLimits("the bundle");
    }
}
