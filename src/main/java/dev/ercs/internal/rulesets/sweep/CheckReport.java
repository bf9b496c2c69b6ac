package dev.ercs.internal.rulesets.sweep;

import dev.ercs.Level;
import dev.ercs.RuleProblem;
import dev.ercs.RuleSetException;
import dev.ercs.RuleSetId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@code rules check} found.
 *
 * @param ok whether there is no error
 * @param ruleSet null, like {@code sweep}, if the rule set could not be loaded
 */
public record CheckReport(
        boolean ok,
        List<RuleProblem> problems,
        @Nullable RuleSetId ruleSet,
        @Nullable Coverage sweep) {

    /**
     * What the sweep covered.
     *
     * @param complete false if it gave up after many failures
     * @param refusals how often each code was the first reason for a deliberate refusal
     */
    public record Coverage(
            String covered,
            boolean complete,
            int assessments,
            int results,
            int refused,
            int failed,
            Map<String, Integer> refusals,
            List<IdleRow> neverFired) {}

    /** A row of a decision table that no assessment of the sweep used. */
    public record IdleRow(String file, String sheet, String cell, String key) {}

    /** Returns the report of a rule set that could not be loaded. */
    public static CheckReport of(RuleSetException refusal) {
        return new CheckReport(false, refusal.problems(), null, null);
    }

    public List<RuleProblem> problems(Level level) {
        return problems.stream().filter(problem -> problem.level() == level).toList();
    }
}
