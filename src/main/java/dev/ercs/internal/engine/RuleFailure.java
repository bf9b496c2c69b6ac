package dev.ercs.internal.engine;

import dev.ercs.RuleProblem;

/** The rules themselves went wrong on an assessment. It never gets a score. */
public final class RuleFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final RuleProblem problem;

    RuleFailure(RuleProblem problem) {
        super(problem.toString(), null, false, false);
        this.problem = problem;
    }

    public RuleProblem problem() {
        return problem;
    }
}
