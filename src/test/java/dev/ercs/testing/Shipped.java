package dev.ercs.testing;

import dev.ercs.ErcsOccurrence;
import dev.ercs.LoadOptions;
import dev.ercs.internal.rulesets.load.CompiledRuleSet;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.tables.bundle.RuleFiles;
import java.nio.file.Path;

/** The checkout's own rule set, compiled once for all tests in a JVM. */
public final class Shipped {
    private static CompiledRuleSet rules;

    private Shipped() {}

    public static RuleFiles files() {
        return RuleFiles.read(Path.of("."));
    }

    /** Returns the shared rule set. Do not close it. */
    public static synchronized CompiledRuleSet rules() {
        if (rules == null) {
            rules = RuleSetLoader.load(files(), LoadOptions.defaults());
        }
        return rules;
    }

    /** Returns the contract's example, which scores X4. */
    public static ErcsOccurrence.Builder x4() {
        return ErcsOccurrence.builder()
                .keyRiskArea("COLLISION_ON_RUNWAY")
                .lossOfLife("MORE_THAN_100")
                .barrier(3, "FAILED_KNOWN")
                .barrier(4, "STOPPED")
                .barrier(5, "REMAINING_KNOWN")
                .barrier(6, "REMAINING_ASSUMED")
                .barrier(7, "REMAINING_ASSUMED");
    }
}
