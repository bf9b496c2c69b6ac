package dev.ercs.internal.rulesets.sweep;

import dev.ercs.Level;
import dev.ercs.RuleProblem;
import dev.ercs.SchemeOccurrence;
import dev.ercs.SchemeResult;
import dev.ercs.Status;
import dev.ercs.internal.engine.RuleFailure;
import dev.ercs.internal.engine.Trace;
import dev.ercs.internal.rulesets.load.CompiledRuleSet;
import dev.ercs.internal.scheme.SchemeDescription;
import dev.ercs.internal.scheme.SweepPlan;
import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.Place;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kie.api.definition.rule.Rule;
import org.kie.api.runtime.rule.Match;

/** Runs every assessment of each scheme's plan through a real KIE session. Each must get one result or a deliberate refusal. */
final class Sweep implements Trace {
    // One fault in the logic fails thousands of assessments, and the first few tell all there is to know.
    private static final int MOST_FAILURES = 50;

    private final CompiledRuleSet rules;
    private final Faults faults;
    private final Set<String> fired = new HashSet<>();

    private final Map<String, Integer> refusals = new TreeMap<>();
    private final Map<String, RuleProblem> failures = new LinkedHashMap<>();
    private boolean needsAll;
    private int results;
    private int refused;
    private int failed;

    Sweep(CompiledRuleSet rules, Faults faults) {
        this.rules = rules;
        this.faults = faults;
    }

    CheckReport.Coverage run() {
        List<SweepPlan> plans = SchemeDescription.all(rules).stream()
                .map(SchemeDescription::sweep)
                .toList();
        for (int i = 0; i < plans.size(); i++) {
            run(rules.schemeIds().get(i), plans.get(i));
        }
        faults.addAll(failures.values());
        if (failed == 0) {
            plans.forEach(plan -> faults.addAll(plan.warnings()));
            tryIdleRowsAgain(plans);
        }
        List<CheckReport.IdleRow> idle = new ArrayList<>();
        rules.origins().forEach((rule, origin) -> {
            if (origin.row() != null && !fired.contains(rule) && failed == 0) {
                Place place = origin.place();
                idle.add(new CheckReport.IdleRow(
                        place.file(),
                        String.valueOf(place.sheet()),
                        String.valueOf(place.cell()),
                        origin.row().key()));
            }
        });
        return new CheckReport.Coverage(
                plans.stream().map(SweepPlan::coverage).collect(Collectors.joining("; ")),
                failed < MOST_FAILURES,
                results + refused + failed,
                results,
                refused,
                failed,
                refusals,
                idle);
    }

    private void run(String scheme, SweepPlan plan) {
        SweptResults swept = new SweptResults(rules.scheme(scheme));
        plan.assessments()
                .takeWhile(assessment -> failed < MOST_FAILURES)
                .forEachOrdered(assessment -> swept.add(assessment, probe(plan, assessment)));
        if (failed < MOST_FAILURES) {
            swept.keep(rules, scheme);
        }
    }

    // A row may not have fired because its answer was remembered from before the sweep.
    private void tryIdleRowsAgain(List<SweepPlan> plans) {
        needsAll = true;
        List<String> rows = rules.origins().entrySet().stream()
                .filter(rule -> rule.getValue().row() != null && !fired.contains(rule.getKey()))
                .map(Map.Entry::getKey)
                .toList();
        for (SweepPlan plan : rows.isEmpty() ? List.<SweepPlan>of() : plans) {
            plan.assessments()
                    .takeWhile(assessment -> !fired.containsAll(rows))
                    .forEachOrdered(assessment -> rules.probe(assessment, this));
        }
    }

    private @Nullable SchemeResult probe(SweepPlan plan, SchemeOccurrence assessment) {
        try {
            SchemeResult result = rules.probe(assessment, this);
            RuleProblem fault = plan.judge(result);
            if (fault != null) {
                fail(fault, assessment);
            } else if (result.status() == Status.INVALID) {
                refused++;
                result.problems().stream()
                        .filter(problem -> problem.level() == Level.ERROR)
                        .limit(1)
                        .forEach(problem -> refusals.merge(problem.code(), 1, Integer::sum));
            } else {
                results++;
            }
            return result;
        } catch (RuleFailure failure) {
            fail(failure.problem(), assessment);
            return null;
        }
    }

    private void fail(RuleProblem fault, SchemeOccurrence assessment) {
        failed++;
        failures.putIfAbsent(
                fault.code() + fault.place(),
                new RuleProblem(
                        fault.level(),
                        fault.code(),
                        fault.file(),
                        fault.sheet(),
                        fault.cell(),
                        fault.line(),
                        fault.value(),
                        fault.message() + " It happens with: "
                                + rules.scheme(assessment.scheme()).describe(assessment) + "."));
    }

    @Override
    public boolean needsAll() {
        return needsAll;
    }

    @Override
    public void firing(Rule rule, Match match) {
        fired.add(rule.getName());
    }
}
