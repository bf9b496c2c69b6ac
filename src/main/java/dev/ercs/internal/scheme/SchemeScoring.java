package dev.ercs.internal.scheme;

import dev.ercs.Classifier;
import dev.ercs.RuleSetException;
import dev.ercs.SchemeOccurrence;
import dev.ercs.SchemeResult;
import dev.ercs.internal.engine.Scorer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What loading, scoring and checking ask of a scheme. */
public interface SchemeScoring extends SchemeWords {
    Scorer<?, ?> scorer(Scorer.Context context);

    /** Returns a new plan, or throws a {@link RuleSetException} if there is too much to sweep. */
    SweepPlan sweep();

    /** Returns the way to and from its own public types, or null if it has none. */
    default @Nullable TypedScheme types() {
        return null;
    }

    /** Returns the result for an occurrence, given a way to put an assessment to the rules. */
    default SchemeResult rate(SchemeOccurrence occurrence, Function<SchemeOccurrence, SchemeResult> rules) {
        return rules.apply(occurrence);
    }

    /** Rates through a host's own classifier, which knows only the typed methods. */
    default SchemeResult rateThrough(Classifier classifier, SchemeOccurrence occurrence, boolean explain) {
        TypedScheme types = types();
        if (types == null) {
            // Falling back on current() would ignore the date, and so might silently take the wrong version.
            throw new UnsupportedOperationException(classifier.getClass().getName() + " cannot score " + name()
                    + ". Have it pass rate() on to the classifier that it wraps.");
        }
        return rate(
                occurrence,
                assessed -> types.untyped(
                        explain
                                ? classifier.explain(types.typed(assessed))
                                : classifier.classify(types.typed(assessed))));
    }

    /** Returns a result as its JSON has it. */
    default Object published(SchemeResult result) {
        TypedScheme types = types();
        return types == null ? result : types.typed(result);
    }
}
