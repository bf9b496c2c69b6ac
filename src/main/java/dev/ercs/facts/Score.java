package dev.ercs.facts;

import org.jspecify.annotations.Nullable;

/** A score: a severity, and a barrier score unless it spans the matrix. */
public final class Score {
    private final String severity;
    private final @Nullable Integer barrierScore;
    private final String text;

    public Score(String severity) {
        this(severity, null);
    }

    public Score(String severity, @Nullable Integer barrierScore) {
        this.severity = severity;
        this.barrierScore = barrierScore;
        this.text = barrierScore == null ? severity : severity + barrierScore;
    }

    public String getSeverity() {
        return severity;
    }

    public @Nullable Integer getBarrierScore() {
        return barrierScore;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Score score && text.equals(score.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
