package dev.ercs.internal.rulesets.merge;

import dev.ercs.internal.tables.bundle.RuleFiles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a merge.
 *
 * @param conflicts open and settled. Settling one may raise another, at a formula that depends on it
 * @param notes what the user should know besides, as sentences
 * @param files not yet checked, sealed or signed; null while a conflict is open
 */
public record Merged(
        List<Conflict> conflicts,
        List<String> notes,
        @Nullable RuleFiles files) {

    public List<Conflict> open() {
        return conflicts.stream().filter(conflict -> conflict.chosen() == null).toList();
    }
}
