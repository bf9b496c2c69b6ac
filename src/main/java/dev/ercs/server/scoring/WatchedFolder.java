package dev.ercs.server.scoring;

import dev.ercs.Level;
import dev.ercs.RuleSetException;
import dev.ercs.RuleSetId;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.rulesets.timeline.Deployment;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.server.common.Settings;
import dev.ercs.server.common.Texts;
import dev.ercs.server.common.Ticker;
import dev.ercs.server.versions.WholeCheck;
import java.nio.file.Path;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves the rule set in a folder, and reloads it on save. Files that fail the check leave the last good rules in force. */
public final class WatchedFolder implements RuleSupply, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WatchedFolder.class);

    private final Path folder;
    private final Settings settings;
    private final Ticker ticker;
    private volatile Deployment deployment;
    private volatile List<String> troubles = List.of();
    private String lastSeen;
    private String lastTried;

    public WatchedFolder(Path folder, Settings settings) {
        this.folder = folder;
        this.settings = settings;
        RuleFiles files = RuleFiles.read(folder);
        this.lastSeen = files.fingerprint();
        this.lastTried = lastSeen;
        this.deployment = load(files, settings, 1);
        // Polled, since file events do not cross shared folders, and get lost when git swaps a link.
        this.ticker = new Ticker("watch", settings.pollInterval(), this::look);
    }

    private static Deployment load(RuleFiles files, Settings settings, long revision) {
        WholeCheck.Passed passed =
                WholeCheck.run(RuleSetLoader.read(files, settings.loadOptions()), settings.loadOptions());
        RuleSetId id = passed.rules().id();
        if (settings.defaultRuleSet() != null && !id.name().equals(settings.defaultRuleSet())) {
            throw Place.of("rule-set.json")
                    .refusal(
                            "BAD_MANIFEST",
                            "the rule set is named " + id.name()
                                    + ", but ercs.server.default-rule-set names another. Change one of them.");
        }
        passed.warnings().forEach(warning -> LOG.warn("{}", Texts.oneLine(warning.toString())));
        LOG.info("Loaded {} {} ({}).", id.name(), id.version(), id.digest());
        return Deployment.of(passed.rules(), revision, settings.clock());
    }

    private void look() {
        RuleFiles files;
        try {
            files = RuleFiles.read(folder);
        } catch (RuleSetException unreadable) {
            lastSeen = "";
            lastTried = "";
            report(unreadable);
            return;
        }
        // Files count once they have stood still for one look, so that a save of several is taken as a whole.
        boolean settled = files.fingerprint().equals(lastSeen);
        lastSeen = files.fingerprint();
        if (settled && !lastSeen.equals(lastTried)) {
            lastTried = lastSeen;
            try {
                deployment = load(files, settings, deployment.timeline().revision() + 1);
                troubles = List.of();
            } catch (RuleSetException faulty) {
                report(faulty);
            } catch (RuntimeException fault) {
                troubles = List.of("The changed files could not be loaded. See the log.");
                throw fault;
            }
        }
    }

    private void report(RuleSetException refusal) {
        List<String> errors = refusal.problems().stream()
                .filter(problem -> problem.level() == Level.ERROR)
                .map(problem -> Texts.oneLine(problem.toString()))
                .toList();
        if (!errors.equals(troubles)) {
            LOG.error("The files in {} cannot be used, so the last good rules stay in force.", folder);
            errors.forEach(error -> LOG.error("{}", error));
            troubles = errors;
        }
    }

    @Override
    public Deployment deployment() {
        return deployment;
    }

    @Override
    public long loadedVersions() {
        return 1;
    }

    @Override
    public List<String> troubles() {
        return troubles;
    }

    @Override
    public void close() {
        ticker.close();
    }
}
