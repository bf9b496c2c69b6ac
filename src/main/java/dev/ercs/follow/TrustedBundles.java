package dev.ercs.follow;

import dev.ercs.LoadOptions;
import dev.ercs.RuleSet;
import dev.ercs.RuleSetException;
import dev.ercs.RuleSetId;
import dev.ercs.internal.engine.compiler.DiskCache;
import dev.ercs.internal.rulesets.load.Recovery;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.bundle.Signatures;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.kept.Seal;
import java.security.PublicKey;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives the tables of a signed state's versions, from disk or from the service. Nothing is compiled before it is
 * verified: sealed tables by their signature, and workbooks alone by the digest in the signed state. Thread-safe.
 */
final class TrustedBundles {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);

    private final ServiceClient service;
    private final StateFolder folder;
    private final LoadOptions options;
    private final Set<RuleSetId> onDisk = ConcurrentHashMap.newKeySet();
    private final Map<RuleSetId, PublicKey> renewedFor = new ConcurrentHashMap<>();

    // By the fingerprint of the files. A search that failed would fail again, and it is slow.
    private final Map<String, FollowException> unrecovered = new HashMap<>();

    TrustedBundles(ServiceClient service, StateFolder folder, LoadOptions options) {
        this.service = service;
        this.folder = folder;
        this.options = options;
    }

    RuleSet load(RuleSetId id) {
        return RuleSetLoader.load(source(id), options);
    }

    /** Makes sure that a verified copy is on disk, so that the version can be loaded during an outage. */
    void keep(RuleSetId id) {
        if (!onDisk.contains(id)) {
            source(id);
        }
    }

    boolean isRenewed(RuleSetId id, PublicKey signer) {
        return signer.equals(renewedFor.get(id));
    }

    /** Fetches a version again unless its copy is sealed and signed by the present key, so that older keys can be retired. */
    void renew(RuleSetId id, PublicKey signer) {
        if (!isRenewed(id, signer)) {
            if (!isSealedBy(folder.bundle(id), signer)) {
                fetch(id);
            }
            keep(id);
            renewedFor.put(id, signer);
        }
    }

    private static boolean isSealedBy(byte @Nullable [] zip, PublicKey signer) {
        try {
            return zip != null && Seal.isIn(signed(zip, List.of(signer)));
        } catch (RuleSetException refusal) {
            return false;
        }
    }

    private static RuleFiles signed(byte[] zip, List<PublicKey> keys) {
        RuleFiles files = RuleFiles.fromBundle(zip, "the bundle");
        Signatures.verify(files, keys);
        return files;
    }

    private RuleSource source(RuleSetId id) {
        RuleSource source = fromDisk(id);
        if (source == null) {
            onDisk.remove(id);
            source = fetch(id);
        }
        onDisk.add(id);
        return source;
    }

    private @Nullable RuleSource fromDisk(RuleSetId id) {
        byte[] zip = folder.bundle(id);
        if (zip == null) {
            return null;
        }
        try {
            RuleFiles files = RuleFiles.fromBundle(zip, "the bundle");
            if (Seal.isIn(files)) {
                Signatures.verify(files, options.trustedKeys());
            }
            return tables(id, files);
        } catch (FollowException | RuleSetException damaged) {
            LOG.warn("Fetching again what is kept in {}. {}", folder, damaged.getMessage());
            return null;
        }
    }

    private RuleSource fetch(RuleSetId id) {
        byte[] zip = service.bundle(id);
        try {
            RuleSource source = tables(id, signed(zip, options.trustedKeys()));
            // The day on which workbooks were first fetched helps to read them, so the same ones are not written again.
            if (!Arrays.equals(zip, folder.bundle(id))) {
                folder.keepBundle(id, zip);
            }
            return source;
        } catch (RuleSetException refusal) {
            throw new FollowException(id.name() + " " + id.version() + " is refused. " + refusal.getMessage(), refusal);
        }
    }

    private RuleSource tables(RuleSetId id, RuleFiles files) {
        RuleSource source = Seal.isIn(files) ? Seal.open(files) : recover(id, files);
        if (source == null || !source.id().equals(id)) {
            throw new FollowException(id.name() + " " + id.version() + " is refused: the bundle under that name "
                    + (source == null
                            ? "was altered after it was sealed"
                            : "has the digest " + source.digest() + ", and the approved one has " + id.digest())
                    + ". Check what stands between this host and the service, and the folder " + folder + ".");
        }
        return source;
    }

    /** The first release served and kept workbooks alone. */
    private synchronized RuleSource recover(RuleSetId id, RuleFiles files) {
        String key = id.digest() + files.fingerprint();
        FollowException failure = unrecovered.get(key);
        if (failure == null) {
            try {
                return new DiskCache(options.compileCache())
                        .get(
                                RuleSource.class,
                                key,
                                () -> Recovery.of(
                                        files, id, List.of(folder.dayFetched(id), LocalDate.now(ZoneOffset.UTC))));
            } catch (RuleSetException lost) {
                failure = new FollowException(
                        id.name() + " " + id.version() + " cannot be read. " + lost.getMessage(), lost, true);
                unrecovered.put(key, failure);
            }
        }
        throw failure;
    }
}
