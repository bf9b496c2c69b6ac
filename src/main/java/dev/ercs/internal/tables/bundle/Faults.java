package dev.ercs.internal.tables.bundle;

import dev.ercs.Level;
import dev.ercs.RuleProblem;
import dev.ercs.RuleSetException;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects the problems of a rule set, so that all are reported at once. */
public final class Faults {
    private final Set<RuleProblem> problems = new LinkedHashSet<>();

    public void add(RuleProblem problem) {
        problems.add(problem);
    }

    public void addAll(Collection<RuleProblem> more) {
        problems.addAll(more);
    }

    public boolean hasErrors() {
        return problems.stream().anyMatch(problem -> problem.level() == Level.ERROR);
    }

    /** Returns the errors and then the warnings, each in the order found. */
    public List<RuleProblem> all() {
        return problems.stream()
                .sorted(Comparator.comparing(RuleProblem::level))
                .toList();
    }

    public void throwIfErrors() {
        if (hasErrors()) {
            throw new RuleSetException(all());
        }
    }
}
