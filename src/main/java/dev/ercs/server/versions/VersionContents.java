package dev.ercs.server.versions;

import dev.ercs.LoadOptions;
import dev.ercs.RuleSetException;
import dev.ercs.RuleSetId;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.rulesets.merge.Original;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.bundle.ShippedRuleSets;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.server.common.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.http.HttpStatus;
import org.springframework.util.function.SingletonSupplier;

/** The tables and files of stored and shipped versions alike. It compiles nothing. */
public final class VersionContents {
    private final VersionStore store;
    private final Function<RuleSetId, RuleSource> stored;
    private final Supplier<List<RuleSource>> shipped = SingletonSupplier.of(() -> ShippedRuleSets.versions().stream()
            .map(version -> RuleSetLoader.read(ShippedRuleSets.read(version), LoadOptions.defaults()))
            .toList())::obtain;

    public VersionContents(VersionStore store, Function<RuleSetId, RuleSource> stored) {
        this.stored = stored;
        this.store = store;
    }

    /** Returns the shipped rule sets, oldest first. */
    public List<RuleSource> shipped() {
        return shipped.get();
    }

    public RuleSource latestShipped() {
        return shipped().get(shipped().size() - 1);
    }

    public boolean isShipped(RuleSetId id) {
        return shipped(id).isPresent();
    }

    // By digest, since a user's own version may have the same number.
    private Optional<RuleSource> shipped(RuleSetId id) {
        return ShippedRuleSets.versions().contains(id.version())
                ? shipped().stream().filter(source -> source.id().equals(id)).findFirst()
                : Optional.empty();
    }

    public RuleSource source(RuleSetId id) {
        return shipped(id).orElseGet(() -> stored.apply(id));
    }

    /** Returns nothing for a version that is damaged. */
    public Optional<RuleSource> readable(RuleSetId id) {
        try {
            return Optional.of(source(id));
        } catch (RuleSetException faulty) {
            return Optional.empty();
        } catch (Refusal refusal) {
            if (refusal.status() == HttpStatus.SERVICE_UNAVAILABLE) {
                throw refusal;
            }
            return Optional.empty();
        }
    }

    public Original original(Catalogue catalogue, RuleSetId id) {
        return new Original(files(catalogue, id), source(id));
    }

    public RuleFiles files(Catalogue catalogue, RuleSetId id) {
        return catalogue.find(id).isPresent() ? store.files(id) : ShippedRuleSets.read(id.version());
    }
}
