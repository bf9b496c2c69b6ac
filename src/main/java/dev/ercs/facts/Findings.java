package dev.ercs.facts;

import org.jspecify.annotations.Nullable;

/** What has been worked out so far. The method inserts it once severity and barriers are settled. */
public final class Findings {
    private final Assessment assessment;
    private @Nullable String lossOfLife;
    private @Nullable String derivedLossOfLife;
    private @Nullable String severity;
    private @Nullable Integer barrierWeightSum;
    private @Nullable Integer barrierScore;
    private @Nullable Score calculatedScore;
    private @Nullable Score score;

    Findings(Assessment assessment) {
        this.assessment = assessment;
    }

    public Assessment getAssessment() {
        return assessment;
    }

    public boolean isRefused() {
        return assessment.isRefused();
    }

    public @Nullable Score getAssignedScore() {
        return assessment.getAssignedScore();
    }

    /** Returns the category that gave the severity. */
    public @Nullable String getLossOfLife() {
        return lossOfLife;
    }

    /** Returns the category that the facts reach, whether it was used or not. */
    public @Nullable String getDerivedLossOfLife() {
        return derivedLossOfLife;
    }

    void setDerivedLossOfLife(String category) {
        derivedLossOfLife = category;
    }

    public @Nullable String getSeverity() {
        return severity;
    }

    public @Nullable Integer getBarrierWeightSum() {
        return barrierWeightSum;
    }

    public @Nullable Integer getBarrierScore() {
        return barrierScore;
    }

    public @Nullable Score getCalculatedScore() {
        return calculatedScore;
    }

    public void setCalculatedScore(Score calculatedScore) {
        this.calculatedScore = calculatedScore;
    }

    /** Tells whether there is a calculated score, and an assigned one that differs from it. */
    public boolean isAmended() {
        return calculatedScore != null && getAssignedScore() != null && !calculatedScore.equals(getAssignedScore());
    }

    /** Returns the score that was looked up in the matrix. */
    public @Nullable Score getScore() {
        return score;
    }

    void setSeverity(String category, String letter) {
        lossOfLife = category;
        severity = letter;
    }

    void setBarrierScore(int sum, int band) {
        barrierWeightSum = sum;
        barrierScore = band;
    }

    void setScore(Score score) {
        this.score = score;
    }
}
