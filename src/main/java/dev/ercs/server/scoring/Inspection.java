package dev.ercs.server.scoring;

import dev.ercs.RuleSetId;
import dev.ercs.internal.rulesets.timeline.Timeline;
import dev.ercs.internal.rulesets.timeline.VersionUnavailableException;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Texts;
import dev.ercs.server.versions.Catalogue;
import dev.ercs.server.versions.StoredVersion;
import dev.ercs.server.versions.VersionStore;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Goes once through the stored versions after a start. It has each one's tables recovered while the locale and the
 * reader still allow that, and then logs what today's check objects to. One thread runs it.
 */
final class Inspection {
    private static final Logger LOG = LoggerFactory.getLogger(Inspection.class);
    private static final Duration RETRY = Duration.ofSeconds(15);

    private final VersionStore store;
    private final Set<RuleSetId> read = new HashSet<>();
    private final Set<RuleSetId> rechecked = new HashSet<>();
    private final Map<RuleSetId, String> unusable = new ConcurrentHashMap<>();

    private Instant nextRetry = Instant.MIN;

    Inspection(VersionStore store) {
        this.store = store;
    }

    void run(Catalogue catalogue) {
        if (Instant.now().isAfter(nextRetry)) {
            read.removeAll(unusable.keySet());
            nextRetry = Instant.now().plus(RETRY);
        }
        for (StoredVersion version : catalogue.versions()) {
            if (!read.contains(version.id())) {
                read(version.id());
            }
        }
        for (StoredVersion version : catalogue.versions()) {
            RuleSetId id = version.id();
            boolean matters =
                    version.state() == StoredVersion.State.APPROVED || version.state() == StoredVersion.State.DRAFT;
            if (matters && !unusable.containsKey(id) && !rechecked.contains(id)) {
                store.objections(id)
                        .forEach(warning -> LOG.warn("{}: {}", version.label(), Texts.oneLine(warning.toString())));
                rechecked.add(id);
            }
        }
    }

    private void read(RuleSetId id) {
        try {
            store.source(id);
            unusable.remove(id);
        } catch (Refusal refusal) {
            if (!refusal.code().equals(VersionStore.DAMAGED)) {
                throw refusal;
            }
            String message = Texts.oneLine(new VersionUnavailableException(id, refusal).getMessage());
            if (unusable.put(id, message) == null) {
                LOG.error("{}", message);
            }
        }
        read.add(id);
    }

    /** Returns why each version that should score some day cannot. */
    Stream<String> troubles(Timeline timeline) {
        return timeline.names().stream()
                .flatMap(name -> timeline.schedule(name).stream())
                .flatMap(release -> Stream.ofNullable(unusable.get(release.id())));
    }
}
