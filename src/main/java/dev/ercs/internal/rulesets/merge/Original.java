package dev.ercs.internal.rulesets.merge;

import dev.ercs.internal.rulesets.load.SourceReader;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.check.RuleSource;

/** One of the three rule sets of a merge: its files, and the typed tables that they mean. */
public record Original(RuleFiles files, RuleSource source) {
    /** Reads files anew. A stored version has its tables already. */
    public static Original read(RuleFiles files) {
        return new Original(files, SourceReader.read(files));
    }
}
