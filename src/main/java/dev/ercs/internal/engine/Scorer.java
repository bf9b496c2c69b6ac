package dev.ercs.internal.engine;

import dev.ercs.Problem;
import dev.ercs.RuleSetId;
import dev.ercs.SchemeOccurrence;
import dev.ercs.SchemeResult;
import dev.ercs.Terms;
import dev.ercs.facts.Report;
import dev.ercs.facts.Subject;
import dev.ercs.internal.tables.workbook.Book;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Scores the occurrences of one scheme: words to codes, codes through a KIE session, and out as a result.
 *
 * @param <A> an assessment in codes. The rules see nothing else, so its result can be remembered.
 * @param <S> the fact that stands for it in a session
 */
public abstract class Scorer<A, S extends Subject> {
    /** What all scorers of one loaded rule set share. */
    public record Context(RuleSetId ruleSet, Engine engine, int cacheSize) {}

    private final Context context;
    private final Book book;
    private final Terms terms;

    private final @Nullable ResultCache results;

    protected Scorer(Context context, Book book, Terms terms) {
        this.context = context;
        this.book = book;
        this.terms = terms;
        this.results = context.cacheSize() == 0 ? null : new ResultCache(context.cacheSize());
    }

    protected abstract A translate(SchemeOccurrence occurrence, Translation translation);

    /** Makes the fact. If {@code watched}, somebody sees which rules fire, so no remembered answer may replace a rule. */
    protected abstract S subject(A assessment, Report report, boolean watched);

    /** Is called when the rules have fired and refused nothing. */
    protected void afterRules(S subject) {}

    /** Adds the details that even an invalid result has. */
    protected abstract void addAnswers(A assessment, ResultBuilder result);

    /** Adds what the rules found, beyond status, colour, index and actions. */
    protected abstract void addFindings(A assessment, S subject, ResultBuilder result);

    protected abstract Narration narration();

    /** Returns what to add when a bare number is not one of a field's terms. */
    protected String numberHint(String field) {
        return "";
    }

    public final SchemeResult rate(SchemeOccurrence occurrence, boolean explain) {
        Translation translation = translation(occurrence);
        A assessment = translate(occurrence, translation);
        Explanation explanation = explain ? new Explanation(context.engine().base(), book.terms(), narration()) : null;
        SchemeResult result;
        try {
            result = results == null || explain || translation.isRefused()
                    ? evaluate(assessment, translation.isRefused(), explanation)
                    : results.get(assessment, () -> evaluate(assessment, false, null));
        } catch (RuleFailure failure) {
            result = start(assessment)
                    .problems(List.of(Problem.error(
                            "RULE_SET_FAULT",
                            null,
                            "The rule set cannot score this occurrence; tell its maintainer. " + failure.problem())))
                    .build();
        }
        return complete(result, translation, explanation).withId(occurrence.id());
    }

    /** Scores in a session, never from the cache, and lets a {@link RuleFailure} through. */
    public final SchemeResult probe(SchemeOccurrence occurrence, @Nullable Trace trace) {
        Translation translation = translation(occurrence);
        return complete(
                evaluate(translate(occurrence, translation), translation.isRefused(), trace), translation, null);
    }

    private Translation translation(SchemeOccurrence occurrence) {
        return new Translation(book.terms(), this::numberHint, occurrence.readingProblems());
    }

    private SchemeResult evaluate(A assessment, boolean refused, @Nullable Trace trace) {
        Trace watcher = trace != null && trace.needsAll() ? trace : null;
        Report report = new Report(terms, refused, watcher == null ? null : watcher::says);
        S subject = subject(assessment, report, watcher != null);
        context.engine().run(subject, trace);
        ResultBuilder result = start(assessment);
        if (!subject.isRefused()) {
            afterRules(subject);
            Engine.requireOneResult(subject);
            result.status(Objects.requireNonNull(subject.status()))
                    .colour(subject.colour())
                    .index(subject.value())
                    .actions(report.actions());
            addFindings(assessment, subject, result);
        }
        return result.problems(report.problems()).build();
    }

    private ResultBuilder start(A assessment) {
        ResultBuilder result = new ResultBuilder(book.scheme(), context.ruleSet());
        addAnswers(assessment, result);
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
