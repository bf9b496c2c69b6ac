package dev.ercs.server.scoring;

import dev.ercs.RuleSetId;
import dev.ercs.internal.rulesets.load.CompiledRuleSet;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.rulesets.timeline.Deployment;
import dev.ercs.internal.rulesets.timeline.LoadedVersions;
import dev.ercs.internal.rulesets.timeline.Timeline;
import dev.ercs.internal.rulesets.timeline.VersionUnavailableException;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Settings;
import dev.ercs.server.common.Texts;
import dev.ercs.server.common.Ticker;
import dev.ercs.server.store.Database;
import dev.ercs.server.versions.Catalogue;
import dev.ercs.server.versions.StoredVersion;
import dev.ercs.server.versions.VersionStore;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the store: switches to each new revision, and holds ready the versions that are likely to be needed. */
public final class StoredDeployment implements RuleSupply, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StoredDeployment.class);

    // After this a switch goes ahead, and requests for the new version wait for it: late is better than outdated.
    private static final Duration LONGEST_DELAY = Duration.ofSeconds(2);
    private static final Duration RETRY = Duration.ofSeconds(15);
    private static final int DRAFTS_PREPARED = 2;

    private record Failure(String message, Instant at) {}

    private final Database database;
    private final VersionStore store;
    private final Settings settings;
    private final LoadedVersions loaded;
    private final ExecutorService loaders = Executors.newCachedThreadPool(Ticker.daemons("loader"));
    private final Map<RuleSetId, Failure> failures = new ConcurrentHashMap<>();
    private final Set<RuleSetId> preparedDrafts = new HashSet<>();
    private final Inspection inspection;
    private final List<Ticker> tickers;
    private volatile Database.Position position;
    private volatile Catalogue catalogue;
    private volatile Deployment deployment;

    public StoredDeployment(Database database, VersionStore store, Settings settings) {
        this.database = database;
        this.store = store;
        this.settings = settings;
        this.loaded = new LoadedVersions(
                id -> RuleSetLoader.load(store.source(id), settings.loadOptions()),
                settings.versions().spare(),
                settings.versions().idle());
        this.inspection = new Inspection(store);
        this.position = database.position();
        this.catalogue = store.catalogue();
        Timeline timeline = catalogue.timeline();
        this.deployment = new Deployment(timeline, loaded::get, settings.clock());
        if (!timeline.names().contains(timeline.defaultName())) {
            throw Refusal.setup("ercs.server.default-rule-set is " + Spelling.quote(timeline.defaultName())
                    + ", which has no approved version. Use one of: " + String.join(", ", timeline.names()) + ".");
        }
        loaded.keep(likely());
        timeline.inForce(deployment.today()).forEach(this::tryToLoad);
        this.tickers = List.of(
                new Ticker("poll", settings.pollInterval(), this::refresh),
                new Ticker("prepare", settings.pollInterval(), this::prepare),
                new Ticker("inspect", settings.pollInterval(), () -> inspection.run(catalogue)));
    }

    @Override
    public Deployment deployment() {
        return deployment;
    }

    @Override
    public void catchUp() {
        database.ifReachable(this::refresh);
    }

    private void refresh() {
        if (!database.position().equals(position)) {
            takeUp();
        }
    }

    // Any difference counts, not only a rise: a restored backup takes the revision back.
    private synchronized void takeUp() {
        Database.Position now = database.position();
        if (now.equals(position)) {
            return;
        }
        Catalogue next = store.catalogue();
        Timeline timeline = next.timeline();
        if (!timeline.releases().equals(deployment.timeline().releases())
                || !timeline.storeId().equals(deployment.timeline().storeId())) {
            List<RuleSetId> inForce = timeline.inForce(deployment.today());
            Set<RuleSetId> both = new HashSet<>(likely());
            both.addAll(inForce);
            loaded.keep(both);
            CompletableFuture.runAsync(() -> inForce.forEach(this::tryToLoad), loaders)
                    .completeOnTimeout(null, LONGEST_DELAY.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
            deployment = new Deployment(timeline, loaded::get, settings.clock());
            LOG.info(
                    "Revision {}. In force: {}.",
                    timeline.revision(),
                    inForce.stream().map(id -> StoredVersion.label(id)).collect(Collectors.joining(", ")));
        }
        catalogue = next;
        position = now;
    }

    private void prepare() {
        Set<RuleSetId> likely;
        synchronized (this) {
            likely = likely();
            loaded.keep(likely);
        }
        failures.keySet().removeIf(id -> !likely.contains(id) || loaded.ifLoaded(id) != null);
        if (!database.isReachable()) {
            return;
        }
        likely.forEach(this::tryToLoad);
        // Compiling a draft now lets every replica switch to it at once when it is approved.
        List<RuleSetId> drafts =
                catalogue.in(StoredVersion.State.DRAFT).map(StoredVersion::id).toList();
        preparedDrafts.retainAll(drafts);
        drafts.stream()
                .skip(Math.max(0, drafts.size() - DRAFTS_PREPARED))
                .filter(preparedDrafts::add)
                .forEach(this::tryToLoad);
    }

    private Set<RuleSetId> likely() {
        return deployment
                .timeline()
                .likely(deployment.today(), settings.versions().earlier());
    }

    private void tryToLoad(RuleSetId id) {
        Failure last = failures.get(id);
        if (last != null && last.at().plus(RETRY).isAfter(Instant.now())) {
            return;
        }
        try {
            loaded.get(id);
        } catch (VersionUnavailableException e) {
            String message = Texts.oneLine(e.getMessage());
            failures.put(id, new Failure(message, Instant.now()));
            if (last == null) {
                LOG.error("{}", message);
            }
        }
    }

    /** Returns any stored version, draft or not. Never close it. */
    public CompiledRuleSet rules(RuleSetId id) {
        return (CompiledRuleSet) loaded.get(id);
    }

    public void offer(CompiledRuleSet rules) {
        loaded.add(rules);
    }

    @Override
    public long loadedVersions() {
        return loaded.size();
    }

    @Override
    public List<String> troubles() {
        return Stream.concat(
                        database.isReachable()
                                ? Stream.empty()
                                : Stream.of(
                                        "The database cannot be reached. Scoring goes on with the versions that are loaded."),
                        Stream.concat(
                                        failures.values().stream().map(Failure::message),
                                        inspection.troubles(deployment.timeline()))
                                .distinct())
                .toList();
    }

    @Override
    public void close() {
        tickers.forEach(Ticker::close);
        loaders.shutdownNow();
    }
}
