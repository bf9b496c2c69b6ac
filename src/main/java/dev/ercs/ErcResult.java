package dev.ercs;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ARMS ERC classification of one occurrence.
 *
 * @param index the risk index, if it is scored; a different scale from ERCS values, so never add the two
 * @param outcome the code of the outcome given
 * @param barrierEffectiveness the code of the effectiveness given
 */
public record ErcResult(
        @Nullable String id,
        Status status,
        @Nullable BigDecimal index,
        @Nullable String colour,
        @Nullable String outcome,
        @Nullable String barrierEffectiveness,
        List<String> actions,
        List<Problem> problems,
        RuleSetId ruleSet,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Step> explanation)
        implements Result {

    /** Copies the lists. */
    public ErcResult {
        index = index == null ? null : Decimals.plain(index);
        actions = List.copyOf(actions);
        problems = List.copyOf(problems);
        explanation = explanation == null ? null : List.copyOf(explanation);
    }
}
