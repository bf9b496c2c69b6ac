package dev.ercs;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An occurrence as assessed under one scheme.
 *
 * @param <R> the result that classifying it gives
 */
public sealed interface Occurrence<R extends Result> permits ErcsOccurrence, ErcOccurrence {
    /** Returns the caller's own reference, which is copied to the result. The rules never see it. */
    @Nullable
    String id();

    /** Returns the day it happened, which picks the version of the rules. The rules never see it. */
    @Nullable
    LocalDate date();

    /** Returns what went wrong before scoring, such as a cell that could not be read. The result repeats these. */
    List<Problem> readingProblems();

    /** Returns a copy with one more reading problem. */
    Occurrence<R> withProblem(Problem problem);
}
