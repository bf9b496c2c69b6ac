package dev.ercs;

import java.util.List;
import java.util.stream.Collectors;

/** A rule set cannot be used. It holds every fault found, each with its place and cure. */
public final class RuleSetException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final List<RuleProblem> problems;

    /** Creates the exception from at least one error, and any warnings found with it. */
    public RuleSetException(List<RuleProblem> problems) {
        super(problems.stream()
                .filter(problem -> problem.level() == Level.ERROR)
                .map(RuleProblem::toString)
                .collect(Collectors.joining("\n")));
        this.problems = List.copyOf(problems);
    }

    /** Returns the errors, and any warnings found with them. */
    public List<RuleProblem> problems() {
        return problems;
    }
}
