package dev.ercs;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An occurrence as assessed under ARMS ERC. Every field is optional. Text may be a code or any term of the rule set.
 *
 * @param outcome the most credible accident outcome, had it escalated
 * @param barrierEffectiveness how effective the remaining barriers were
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonPropertyOrder({"id", "date", "outcome", "barrierEffectiveness"})
public record ErcOccurrence(
        @Nullable String id,

        @JsonFormat(shape = JsonFormat.Shape.STRING) @Nullable
        LocalDate date,

        @Nullable String outcome,
        @Nullable String barrierEffectiveness,
        @JsonIgnore List<Problem> readingProblems)
        implements Occurrence<ErcResult> {

    /** Copies the list. */
    public ErcOccurrence {
        readingProblems = List.copyOf(readingProblems);
    }

    /** Returns an occurrence with the two answers, and no id or date. */
    public static ErcOccurrence of(@Nullable String outcome, @Nullable String barrierEffectiveness) {
        return new ErcOccurrence(null, null, outcome, barrierEffectiveness, List.of());
    }

    @JsonCreator
    static ErcOccurrence fromJson(
            @JsonProperty("id") @Nullable String id,
            @JsonProperty("date") @Nullable LocalDate date,
            @JsonProperty("outcome") @Nullable String outcome,
            @JsonProperty("barrierEffectiveness") @Nullable String barrierEffectiveness,
            @JsonAnySetter @Nullable Map<String, @Nullable Object> unknown) {
        return new ErcOccurrence(id, date, outcome, barrierEffectiveness, UnknownFields.warnings(unknown));
    }

    @Override
    public ErcOccurrence withProblem(Problem problem) {
        return new ErcOccurrence(
                id,
                date,
                outcome,
                barrierEffectiveness,
                Stream.concat(readingProblems.stream(), Stream.of(problem)).toList());
    }
}
