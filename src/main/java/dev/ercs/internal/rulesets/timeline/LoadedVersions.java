package dev.ercs.internal.rulesets.timeline;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.ercs.RuleSet;
import dev.ercs.RuleSetException;
import dev.ercs.RuleSetId;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Loads versions when they are first needed, and lets go of those that are no longer used. Thread-safe; getting a
 * loaded version takes no lock.
 *
 * <p>A version is never closed, since a request may still hold it. The collector frees it after the last one ends.
 */
public final class LoadedVersions {
    private static final int LOADS_AT_ONCE = 2;
    private static final Duration FAULT_REMEMBERED = Duration.ofSeconds(15);

    private final Function<RuleSetId, ? extends RuleSet> loader;
    private final Map<RuleSetId, RuleSet> kept = new ConcurrentHashMap<>();
    private final Cache<RuleSetId, RuleSet> spare;
    private final Map<RuleSetId, CompletableFuture<RuleSet>> loading = new ConcurrentHashMap<>();
    private final Semaphore turns = new Semaphore(LOADS_AT_ONCE, true);

    // Otherwise each request would compile faulty rules again, and hold up the loads of sound ones.
    private final Cache<RuleSetId, RuleSetException> faulty = Caffeine.newBuilder()
            .expireAfterWrite(FAULT_REMEMBERED)
            .executor(Runnable::run)
            .build();

    private Set<RuleSetId> wanted = Set.of();

    /** Besides the versions named to {@link #keep}, up to {@code spareVersions} stay until they have been idle so long. */
    public LoadedVersions(Function<RuleSetId, ? extends RuleSet> loader, int spareVersions, Duration idle) {
        this.loader = loader;
        this.spare = Caffeine.newBuilder()
                .maximumSize(spareVersions)
                .expireAfterAccess(idle)
                .executor(Runnable::run)
                .build();
    }

    /**
     * Returns a version. Callers that need the same one share one load.
     *
     * @throws VersionUnavailableException if it cannot be loaded, or its content does not have the digest asked for
     */
    public RuleSet get(RuleSetId id) {
        RuleSet rules = ifLoaded(id);
        if (rules != null) {
            return rules;
        }
        RuleSetException fault = faulty.getIfPresent(id);
        if (fault != null) {
            throw new VersionUnavailableException(id, fault);
        }
        CompletableFuture<RuleSet> mine = new CompletableFuture<>();
        CompletableFuture<RuleSet> other = loading.putIfAbsent(id, mine);
        if (other == null) {
            try {
                mine.complete(load(id));
            } catch (RuntimeException | Error e) {
                mine.completeExceptionally(e);
            } finally {
                loading.remove(id);
            }
        }
        try {
            return (other == null ? mine : other).join();
        } catch (CompletionException e) {
            throw new VersionUnavailableException(id, Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    private RuleSet load(RuleSetId id) {
        turns.acquireUninterruptibly();
        try {
            RuleSet rules = ifLoaded(id);
            if (rules == null) {
                rules = loader.apply(id);
                if (!rules.id().equals(id)) {
                    throw new IllegalStateException(
                            "Its content has the digest " + rules.id().digest() + ", not " + id.digest() + ".");
                }
                add(rules);
            }
            return rules;
        } catch (RuleSetException fault) {
            faulty.put(id, fault);
            throw fault;
        } finally {
            turns.release();
        }
    }

    public @Nullable RuleSet ifLoaded(RuleSetId id) {
        RuleSet rules = kept.get(id);
        return rules != null ? rules : spare.getIfPresent(id);
    }

    /** Takes a version that was loaded elsewhere. */
    public synchronized void add(RuleSet rules) {
        if (wanted.contains(rules.id())) {
            kept.put(rules.id(), rules);
        } else {
            spare.put(rules.id(), rules);
        }
    }

    /** Names the versions to hold however idle they are, and releases the idle among the rest. It loads nothing. */
    public synchronized void keep(Set<RuleSetId> ids) {
        wanted = Set.copyOf(ids);
        for (RuleSetId id : wanted) {
            RuleSet rules = spare.getIfPresent(id);
            if (rules != null) {
                kept.put(id, rules);
                spare.invalidate(id);
            }
        }
        for (RuleSet rules : List.copyOf(kept.values())) {
            if (!wanted.contains(rules.id())) {
                spare.put(rules.id(), rules);
                kept.remove(rules.id());
            }
        }
        spare.cleanUp();
    }

    /** Lets go of every version. */
    public synchronized void clear() {
        keep(Set.of());
        spare.invalidateAll();
    }

    /** Returns how many versions are held. */
    public long size() {
        return kept.size() + spare.estimatedSize();
    }
}
