package dev.ercs.server.pages.score;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.ercs.Colour;
import dev.ercs.ErcResult;
import dev.ercs.ErcsResult;
import dev.ercs.Level;
import dev.ercs.Occurrence;
import dev.ercs.Result;
import dev.ercs.html.MatrixGrid;
import dev.ercs.html.Styles;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * A result as the page shows it.
 *
 * @param headline the ERCS score or the ERC index; empty if there is none
 * @param ercs the same result, if it is of that scheme
 * @param json the result as the API gives it, with the occurrence added so that it can be reproduced
 */
record Verdict(
        Result result,
        @Nullable ErcsResult ercs,
        String headline,
        @Nullable Colour colour,
        String json) {

    record Copy(@JsonUnwrapped Result result, Occurrence<?> occurrence) {}

    static Verdict of(Occurrence<?> occurrence, Result result, List<Colour> colours) {
        ErcsResult ercs = result instanceof ErcsResult known ? known : null;
        return new Verdict(
                result,
                ercs,
                Objects.toString(ercs != null ? ercs.score() : ((ErcResult) result).index(), ""),
                MatrixGrid.colour(colours, result.colour()),
                JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsString(new Copy(result, occurrence)));
    }

    public String fill() {
        return Styles.fillClass(colour);
    }

    /** Returns the colour's name, or why there is none. */
    public String label() {
        return switch (result.status()) {
            case PENDING -> "Pending";
            case INVALID -> "Cannot be scored";
            case SCORED, NO_SAFETY_IMPLICATION -> colour == null ? "No safety implication" : colour.label();
        };
    }

    /** Tells whether an error names a field. */
    public boolean faults(String field) {
        return result.problems().stream()
                .anyMatch(problem -> problem.level() == Level.ERROR && field.equals(problem.field()));
    }
}
