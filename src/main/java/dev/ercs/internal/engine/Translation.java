package dev.ercs.internal.engine;

import dev.ercs.Level;
import dev.ercs.Problem;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.internal.terms.Vocabulary;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the words of one occurrence into codes, and gathers what is wrong with them. */
public final class Translation {
    private static final Pattern NUMERIC_ID = Pattern.compile("\\d+(\\.0)?");

    private final Vocabulary terms;
    private final UnaryOperator<String> numberHint;
    private List<Problem> problems;

    Translation(Vocabulary terms, UnaryOperator<String> numberHint, List<Problem> readingProblems) {
        this.numberHint = numberHint;
        this.terms = terms;
        this.problems = readingProblems;
    }

    public static boolean isBlank(@Nullable String text) {
        return text == null || Spelling.trim(text).isEmpty();
    }

    public static Problem unknownField(String name) {
        return Problem.warning(
                "UNKNOWN_FIELD",
                name,
                Spelling.quote(name) + " is not a field of an occurrence, and was not used. Check its spelling.");
    }

    /** Returns the code for a text; null if it is blank, or unknown and now reported. */
    @Nullable
    public String code(String kind, String field, @Nullable String text) {
        String code = text == null ? null : terms.answer(kind, text);
        if (code == null && text != null && !isBlank(text)) {
            unknown(kind, field, text);
        }
        return code;
    }

    public void unknown(String kind, String field, String text) {
        String nearest = terms.nearest(kind, text);
        String cure = nearest != null
                ? "Did you mean " + nearest + "?"
                : "Use one of " + String.join(", ", terms.codes(kind)) + ".";
        String numeric = NUMERIC_ID.matcher(Spelling.trim(text)).matches() ? numberHint.apply(field) : "";
        refuse(field, Spelling.quote(text) + " is not a known value for " + field + ". " + numeric + cure);
    }

    public void refuse(String field, String message) {
        add(Problem.error("UNKNOWN_VALUE", field, message));
    }

    public void add(Problem problem) {
        problems = with(List.of(problem));
    }

    boolean isClean() {
        return problems.isEmpty();
    }

    boolean isRefused() {
        return !problems.isEmpty() && problems.stream().anyMatch(problem -> problem.level() == Level.ERROR);
    }

    /** Returns these problems, followed by those that the rules found. */
    List<Problem> with(List<Problem> found) {
        return problems.isEmpty()
                ? found
                : Stream.concat(problems.stream(), found.stream()).toList();
    }
}
