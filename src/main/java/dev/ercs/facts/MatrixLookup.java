package dev.ercs.facts;

import java.util.Objects;

/** Asks the ERCS sheet "Matrix" about the score that the result will carry. */
public final class MatrixLookup extends CellLookup {
    private final Assessment assessment;
    private final Score score;
    private final String barrierScore;

    public MatrixLookup(Assessment assessment, Score score) {
        super(assessment);
        this.assessment = assessment;
        this.score = score;
        this.barrierScore = Objects.toString(score.getBarrierScore(), "NONE");
        assessment.getFindings().setScore(score);
    }

    public Assessment getAssessment() {
        return assessment;
    }

    public String getSeverity() {
        return score.getSeverity();
    }

    /** Returns the barrier score as the sheet writes it: a number, or {@code NONE}. */
    public String getBarrierScore() {
        return barrierScore;
    }

    @Override
    public String name() {
        return score.toString();
    }
}
