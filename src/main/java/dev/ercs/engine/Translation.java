package dev.ercs.engine;

import dev.ercs.Level;
import dev.ercs.Problem;
import dev.ercs.Terms;
import dev.ercs.Terms.Kind;
import dev.ercs.terms.Spelling;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the words of one occurrence into codes, and gathers what is wrong with them. */
final class Translation {
    private static final Pattern NUMERIC_ID = Pattern.compile("\\d+(\\.0)?");

    private final Terms terms;
    private List<Problem> problems;

    Translation(Terms terms, List<Problem> readingProblems) {
        this.terms = terms;
        this.problems = readingProblems;
    }

    static boolean isBlank(@Nullable String text) {
        return text == null || Spelling.trim(text).isEmpty();
    }

    /** Returns the code for a text; null if it is blank, or unknown and now reported. */
    @Nullable
    String code(Kind kind, String field, @Nullable String text) {
        String code = text == null ? null : terms.code(kind, text);
        if (code == null && text != null && !isBlank(text)) {
            unknown(kind, field, text);
        }
        return code;
    }

    void unknown(Kind kind, String field, String text) {
        String nearest = terms.nearest(kind, text);
        String cure = nearest != null
                ? "Did you mean " + nearest + "?"
                : "Use one of " + String.join(", ", terms.codes(kind)) + ".";
        String numeric = !NUMERIC_ID.matcher(Spelling.trim(text)).matches()
                ? ""
                : "If it is an ECCAIRS value id, export the text instead: those ids are not known here. "
                        + (kind == Kind.LOSS_OF_LIFE ? "A number of people goes in possibleFatalities. " : "");
        refuse(field, Spelling.quote(text) + " is not a known value for " + field + ". " + numeric + cure);
    }

    void refuse(String field, String message) {
        add(Problem.error("UNKNOWN_VALUE", field, message));
    }

    void add(Problem problem) {
        problems = with(List.of(problem));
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
