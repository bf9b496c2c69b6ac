package dev.ercs.internal.engine;

import dev.ercs.Occurrence;
import dev.ercs.Problem;
import dev.ercs.Result;
import dev.ercs.RuleSetId;
import dev.ercs.SchemeOccurrence;
import dev.ercs.SchemeResult;
import dev.ercs.Terms;
import dev.ercs.facts.Report;
import dev.ercs.facts.Subject;
import dev.ercs.internal.tables.workbook.Book;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Scores the occurrences of one scheme: words to codes, codes through a KIE session, and out as a result.
 *
 * @param <A> an assessment in codes. The rules see nothing else, so its result can be remembered.
 * @param <S> the fact that stands for it in a session
 */
public abstract class Scorer<A, S extends Subject> {
    /** What one loaded rule set lends to the scorers of its schemes. */
    public record Context(RuleSetId ruleSet, Engine engine, int cacheSize) {}

    private final Context context;
    private final Book book;
    private final Terms terms;
    private final @Nullable ResultCache<A, Scored> results;

    /** A result with no id, and the same as the scheme's own type once that has been asked for. */
    protected static final class Scored {
        private final SchemeResult result;
        // Results are immutable, so a race only makes one twice.
        private @Nullable Result typed;

        Scored(SchemeResult result) {
            this.result = result;
        }

        public Result as(Function<SchemeResult, Result> type) {
            Result made = typed;
            if (made == null) {
                made = type.apply(result);
                typed = made;
            }
            return made;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Scored scored && result.equals(scored.result);
        }

        @Override
        public int hashCode() {
            return result.hashCode();
        }
    }

    protected Scorer(Context context, Book book, Terms terms) {
        this.context = context;
        this.book = book;
        this.terms = terms;
        this.results = context.cacheSize() == 0 ? null : new ResultCache<>(context.cacheSize());
    }

    protected abstract A translate(SchemeOccurrence occurrence, Translation translation);

    /** Makes the fact. If {@code watched}, somebody sees which rules fire, so none may be spared. */
    protected abstract S subject(A assessment, Report report, boolean watched);

    /** Is called when the rules have fired and refused nothing. */
    protected void settle(S subject) {}

    /** Adds the details that even an invalid result has. */
    protected abstract void echo(A assessment, ResultBuilder result);

    /** Adds what the rules found, beyond status, colour, index and actions. */
    protected abstract void findings(A assessment, S subject, ResultBuilder result);

    protected abstract Narration narration();

    /** Returns what to add when a bare number is not one of a field's terms. */
    protected String numberHint(String field) {
        return "";
    }

    /** Scores an occurrence of a scheme that has Java types of its own. */
    public abstract Result classify(Occurrence<?> occurrence, boolean explain);

    public final SchemeResult rate(SchemeOccurrence occurrence, boolean explain) {
        Translation translation = translation(occurrence.readingProblems());
        return score(translate(occurrence, translation), translation, explain)
                .result
                .withId(occurrence.id());
    }

    /** Scores in a session, never from the cache, and lets a {@link RuleFailure} through. */
    public final SchemeResult probe(SchemeOccurrence occurrence, @Nullable Trace trace) {
        Translation translation = translation(occurrence.readingProblems());
        return complete(
                evaluate(translate(occurrence, translation), translation.isRefused(), trace), translation, null);
    }

    protected final Translation translation(List<Problem> readingProblems) {
        return new Translation(book.terms(), this::numberHint, readingProblems);
    }

    /** Returns the result, with no id. */
    protected final Scored score(A assessment, Translation translation, boolean explain) {
        boolean refused = translation.isRefused();
        Explanation explanation = explain ? new Explanation(context.engine().base(), book.terms(), narration()) : null;
        ResultCache<A, Scored> cache = explain || refused ? null : results;
        Scored scored = cache == null ? null : cache.get(assessment);
        if (scored == null) {
            try {
                scored = new Scored(evaluate(assessment, refused, explanation));
                if (cache != null) {
                    scored = cache.put(assessment, scored);
                }
            } catch (RuleFailure failure) {
                scored = new Scored(start(assessment)
                        .problems(List.of(Problem.error(
                                "RULE_SET_FAULT",
                                null,
                                "The rule set cannot score this occurrence; tell its maintainer. "
                                        + failure.problem())))
                        .build());
            }
        }
        return explanation == null && translation.isClean()
                ? scored
                : new Scored(complete(scored.result, translation, explanation));
    }

    private SchemeResult evaluate(A assessment, boolean refused, @Nullable Trace trace) {
        Trace watcher = trace != null && trace.needsAll() ? trace : null;
        Report report = new Report(terms, refused, watcher == null ? null : watcher::says);
        S subject = subject(assessment, report, watcher != null);
        context.engine().run(subject, trace);
        ResultBuilder result = start(assessment);
        if (!subject.isRefused()) {
            settle(subject);
            Engine.requireOneResult(subject);
            result.status(Objects.requireNonNull(subject.status()))
                    .colour(subject.colour())
                    .index(subject.value())
                    .actions(report.actions());
            findings(assessment, subject, result);
        }
        return result.problems(report.problems()).build();
    }

    private ResultBuilder start(A assessment) {
        ResultBuilder result = new ResultBuilder(book.scheme(), context.ruleSet());
        echo(assessment, result);
        return result;
    }

    private static SchemeResult complete(
            SchemeResult result, Translation translation, @Nullable Explanation explanation) {
        return explanation == null && translation.isClean()
                ? result
                : ResultBuilder.from(result)
                        .problems(translation.with(result.problems()))
                        .explanation(explanation == null ? null : explanation.steps())
                        .build();
    }
}
