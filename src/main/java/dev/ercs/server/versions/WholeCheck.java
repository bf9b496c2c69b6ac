package dev.ercs.server.versions;

import dev.ercs.Level;
import dev.ercs.LoadOptions;
import dev.ercs.RuleProblem;
import dev.ercs.RuleSetException;
import dev.ercs.internal.rulesets.load.CompiledRuleSet;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.rulesets.sweep.CheckReport;
import dev.ercs.internal.rulesets.sweep.RuleSetCheck;
import dev.ercs.internal.tables.check.RuleSource;
import java.util.List;

/** Compiles a rule set and runs the same check as {@code rules check}. */
public final class WholeCheck {
    /** A rule set with no error. */
    public record Passed(CompiledRuleSet rules, List<RuleProblem> warnings) {}

    private WholeCheck() {}

    /** Throws a {@link RuleSetException} with every fault, if there is any. */
    public static Passed run(RuleSource source, LoadOptions options) {
        CompiledRuleSet rules = RuleSetLoader.load(source, options);
        CheckReport report = RuleSetCheck.run(rules);
        if (!report.ok()) {
            rules.close();
            throw new RuleSetException(report.problems());
        }
        return new Passed(rules, report.problems(Level.WARNING));
    }
}
