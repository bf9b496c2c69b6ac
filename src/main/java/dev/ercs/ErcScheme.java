package dev.ercs;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ARMS ERC tables of a rule set: enough to draw a form and the matrix. To score, use a {@link Classifier}.
 *
 * @param outcomes worst first
 * @param barrierEffectiveness most effective first
 * @param colours most urgent first
 */
public record ErcScheme(
        RuleSetId ruleSet,
        List<Choice> outcomes,
        List<Choice> barrierEffectiveness,
        List<MatrixCell> matrix,
        List<Colour> colours) {

    /** A cell of the matrix. One that spans its row has no effectiveness. */
    public record MatrixCell(String outcome, @Nullable String barrierEffectiveness, String colour, BigDecimal index) {}
}
