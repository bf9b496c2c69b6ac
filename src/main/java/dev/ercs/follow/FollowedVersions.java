package dev.ercs.follow;

import dev.ercs.RuleSet;
import dev.ercs.RuleSetException;
import dev.ercs.RuleSetId;
import dev.ercs.internal.rulesets.timeline.Deployment;
import dev.ercs.internal.rulesets.timeline.LoadedVersions;
import dev.ercs.internal.rulesets.timeline.Release;
import dev.ercs.internal.rulesets.timeline.Timeline;
import dev.ercs.internal.rulesets.timeline.VersionUnavailableException;
import java.security.PublicKey;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gets the versions of a deployment ready: on disk, and the likely ones compiled. One thread at a time may call it. */
final class FollowedVersions {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final int VERSIONS_IN_RESERVE = 4;
    private static final Duration RESERVE_IDLE = Duration.ofMinutes(15);
    private static final Duration LONGEST_WAIT_FOR_IDLE = Duration.ofSeconds(3);

    private final TrustedBundles bundles;
    private final LoadedVersions loaded;
    private final ExecutorService background;
    private final Set<RuleSetId> warnedOf = ConcurrentHashMap.newKeySet();
    private Future<?> fetching = CompletableFuture.completedFuture(null);

    FollowedVersions(TrustedBundles bundles, ExecutorService background) {
        this.bundles = bundles;
        this.background = background;
        this.loaded = new LoadedVersions(bundles::load, VERSIONS_IN_RESERVE, RESERVE_IDLE);
    }

    RuleSet get(RuleSetId id) {
        return loaded.get(id);
    }

    /** Readies each version that scores some day, and returns why any is not ready. What {@code now} needs stays loaded. */
    Map<RuleSetId, RuntimeException> ready(Deployment next, @Nullable Deployment now) {
        Set<RuleSetId> likely = likely(next);
        Set<RuleSetId> needed = new HashSet<>(likely);
        if (now != null) {
            needed.addAll(likely(now));
        }
        loaded.keep(needed);
        Map<RuleSetId, RuntimeException> failures = new LinkedHashMap<>();
        for (RuleSetId id : scheduled(next)) {
            try {
                if (likely.contains(id)) {
                    loaded.get(id);
                }
                bundles.keep(id);
            } catch (FollowException | VersionUnavailableException failure) {
                failures.put(id, failure);
            }
        }
        return failures;
    }

    /** Does the same for the state in use, and renews its copies. Returns what went wrong, or null. */
    @Nullable
    String maintain(Deployment now, PublicKey signer) {
        Map<RuleSetId, RuntimeException> failures = ready(now, null);
        for (RuleSetId id : scheduled(now)) {
            try {
                if (!failures.containsKey(id)) {
                    bundles.renew(id, signer);
                }
            } catch (FollowException failure) {
                failures.put(id, failure);
            }
        }
        return failures.isEmpty()
                ? null
                : failures.values().stream().map(Throwable::getMessage).collect(Collectors.joining(" "));
    }

    /** Tells whether the version itself is at fault, and not the way to it or this host. */
    static boolean isPermanent(RuntimeException failure) {
        Throwable cause = failure instanceof VersionUnavailableException ? failure.getCause() : failure;
        return cause instanceof RuleSetException || (cause instanceof FollowException follow && follow.isPermanent());
    }

    /** Fetches the versions that score no day, so that they can be pinned during an outage. It waits only briefly. */
    void fetchIdle(Deployment deployment, PublicKey signer) {
        List<RuleSetId> scheduled = scheduled(deployment);
        List<RuleSetId> missing = deployment.timeline().releases().stream()
                .map(Release::id)
                .filter(id -> !scheduled.contains(id) && !bundles.isRenewed(id, signer))
                .toList();
        if (missing.isEmpty() || !fetching.isDone()) {
            return;
        }
        fetching = background.submit(() -> missing.forEach(id -> tryToRenew(id, signer)));
        try {
            fetching.get(LONGEST_WAIT_FOR_IDLE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException | ExecutionException unfinished) {
            LOG.debug("Versions that score no day are not all fetched yet.", unfinished);
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void tryToRenew(RuleSetId id, PublicKey signer) {
        try {
            if (!background.isShutdown()) {
                bundles.renew(id, signer);
            }
        } catch (RuntimeException | Error e) {
            if (warnedOf.add(id)) {
                LOG.warn("{} {} scores no day, and could not be fetched. {}", id.name(), id.version(), e.getMessage());
            }
        }
    }

    void clear() {
        loaded.clear();
    }

    static List<RuleSetId> scheduled(Deployment deployment) {
        Timeline timeline = deployment.timeline();
        return timeline.schedule(timeline.defaultName()).stream()
                .map(Release::id)
                .toList();
    }

    static RuleSetId inForce(Deployment deployment) {
        Timeline timeline = deployment.timeline();
        return timeline.on(timeline.defaultName(), deployment.today()).id();
    }

    private static Set<RuleSetId> likely(Deployment deployment) {
        return deployment.timeline().likely(deployment.today(), VERSIONS_IN_RESERVE);
    }
}
