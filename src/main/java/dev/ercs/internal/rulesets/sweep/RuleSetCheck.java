package dev.ercs.internal.rulesets.sweep;

import dev.ercs.LoadOptions;
import dev.ercs.RuleSetException;
import dev.ercs.internal.rulesets.load.CompiledRuleSet;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.kept.Seal;

/** The whole check that a rule set must pass before it is packed or deployed. It compiles and runs the rule set's code. */
public final class RuleSetCheck {
    private RuleSetCheck() {}

    /** Judges the files anew, whatever tables are sealed in them. */
    public static CheckReport run(RuleFiles files, LoadOptions options) {
        try (CompiledRuleSet rules = RuleSetLoader.load(files.loose(), options)) {
            Faults faults = new Faults();
            if (RuleSetLoader.loadsOtherThan(files, rules.source())) {
                faults.add(Seal.differing());
            }
            return run(rules, faults);
        } catch (RuleSetException refusal) {
            return CheckReport.of(refusal);
        }
    }

    /** Finishes the check of a rule set that has loaded. */
    public static CheckReport run(CompiledRuleSet rules) {
        return run(rules, new Faults());
    }

    private static CheckReport run(CompiledRuleSet rules, Faults faults) {
        faults.addAll(rules.notices());
        CheckReport.Coverage sweep = null;
        try {
            sweep = new Sweep(rules, faults).run();
        } catch (RuleSetException refusal) {
            faults.addAll(refusal.problems());
        }
        return new CheckReport(!faults.hasErrors(), faults.all(), rules.id(), sweep);
    }
}
