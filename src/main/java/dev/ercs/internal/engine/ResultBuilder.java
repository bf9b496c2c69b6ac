package dev.ercs.internal.engine;

import dev.ercs.Problem;
import dev.ercs.Result;
import dev.ercs.RuleSetId;
import dev.ercs.SchemeResult;
import dev.ercs.Status;
import dev.ercs.Step;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a result in named steps. */
public final class ResultBuilder {
    private final String scheme;
    private final RuleSetId ruleSet;
    private final Map<String, Object> details = new HashMap<>();
    private @Nullable String id;
    private Status status = Status.INVALID;
    private @Nullable String rating;
    private @Nullable String colour;
    private @Nullable BigDecimal index;
    private List<String> actions = List.of();
    private List<Problem> problems = List.of();
    private @Nullable List<Step> explanation;

    /** Starts a result that is invalid until it gets another status. */
    public ResultBuilder(String scheme, RuleSetId ruleSet) {
        this.scheme = scheme;
        this.ruleSet = ruleSet;
    }

    public static ResultBuilder from(SchemeResult result) {
        ResultBuilder copy = new ResultBuilder(result.scheme(), result.ruleSet());
        copy.details.putAll(result.details());
        return copy.id(result.id())
                .status(result.status())
                .rating(result.rating())
                .colour(result.colour())
                .index(result.index())
                .actions(result.actions())
                .problems(result.problems())
                .explanation(result.explanation());
    }

    public static ResultBuilder from(String scheme, Result result) {
        return new ResultBuilder(scheme, result.ruleSet())
                .id(result.id())
                .status(result.status())
                .colour(result.colour())
                .actions(result.actions())
                .problems(result.problems())
                .explanation(result.explanation());
    }

    public ResultBuilder id(@Nullable String value) {
        id = value;
        return this;
    }

    public ResultBuilder status(Status value) {
        status = value;
        return this;
    }

    public ResultBuilder rating(@Nullable String value) {
        rating = value;
        return this;
    }

    public ResultBuilder colour(@Nullable String value) {
        colour = value;
        return this;
    }

    public ResultBuilder index(@Nullable BigDecimal value) {
        index = value;
        return this;
    }

    public ResultBuilder actions(List<String> value) {
        actions = value;
        return this;
    }

    public ResultBuilder problems(List<Problem> value) {
        problems = value;
        return this;
    }

    public ResultBuilder explanation(@Nullable List<Step> value) {
        explanation = value;
        return this;
    }

    /** Adds a detail, or takes it away if it is null. */
    public ResultBuilder detail(String field, @Nullable Object value) {
        details.compute(field, (same, earlier) -> value);
        return this;
    }

    public SchemeResult build() {
        return new SchemeResult(
                scheme, id, status, rating, colour, index, details, actions, problems, ruleSet, explanation);
    }
}
