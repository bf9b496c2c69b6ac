package dev.ercs.server.pages.score;

import dev.ercs.ErcOccurrence;
import dev.ercs.ErcResult;
import dev.ercs.ErcScheme;
import dev.ercs.Occurrence;
import dev.ercs.Result;
import dev.ercs.html.MatrixGrid;
import dev.ercs.server.pages.frame.Fields;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The two questions of ARMS ERC. */
record ErcQuestions(ErcScheme scheme, String outcome, String effectiveness) implements Questions {
    static ErcQuestions of(ErcScheme scheme, Fields form) {
        return new ErcQuestions(
                scheme,
                Questions.among(scheme.outcomes(), form.text("outcome")),
                Questions.among(scheme.barrierEffectiveness(), form.text("barrierEffectiveness")));
    }

    /** Tells whether the outcome has one cell, whatever the barriers. */
    public boolean settled() {
        return scheme.matrix().stream()
                .anyMatch(cell -> cell.outcome().equals(outcome) && cell.barrierEffectiveness() == null);
    }

    @Override
    public @Nullable Occurrence<?> occurrence(@Nullable String id, @Nullable LocalDate date) {
        return outcome.isEmpty() && effectiveness.isEmpty()
                ? null
                : new ErcOccurrence(
                        id,
                        date,
                        outcome.isEmpty() ? null : outcome,
                        effectiveness.isEmpty() || settled() ? null : effectiveness,
                        List.of());
    }

    @Override
    public MatrixGrid matrix() {
        return MatrixGrid.of(scheme);
    }

    @Override
    public List<String> notes() {
        return List.of();
    }

    @Override
    public String cellOf(Result result) {
        return result instanceof ErcResult erc && erc.index() != null && erc.outcome() != null
                ? MatrixGrid.ercKey(erc.outcome(), erc.barrierEffectiveness())
                : "";
    }
}
