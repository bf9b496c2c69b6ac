package dev.ercs;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ERCS classification of one occurrence.
 *
 * @param score the assigned score if there is one, or else the calculated one
 * @param severity that of {@code score}; for a pending occurrence, the severity if it is known
 * @param barrierWeightSum as calculated, whatever score was assigned
 * @param barrierScore that of {@code score}
 * @param numericalValue exact, and never written with an exponent; null if the occurrence is invalid
 * @param calculatedScore what the assessment gives; set only beside an assigned score
 * @param keyRiskArea the code of the area given
 * @param lossOfLife the code of the category that gave the calculated severity, whether stated or derived
 */
public record ErcsResult(
        @Nullable String id,
        Status status,
        @Nullable String score,
        @Nullable String severity,
        @Nullable Integer barrierWeightSum,
        @Nullable Integer barrierScore,
        @Nullable String colour,
        @Nullable BigDecimal numericalValue,
        @Nullable String calculatedScore,
        @Nullable String keyRiskArea,
        @Nullable String lossOfLife,
        List<String> actions,
        List<Problem> problems,
        RuleSetId ruleSet,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Step> explanation)
        implements Result {

    /** Copies the lists. */
    public ErcsResult {
        numericalValue = numericalValue == null ? null : Decimals.plain(numericalValue);
        actions = List.copyOf(actions);
        problems = List.copyOf(problems);
        explanation = explanation == null ? null : List.copyOf(explanation);
    }
}
