package dev.ercs.internal.tables.check;

import dev.ercs.RuleProblem;
import dev.ercs.RuleSetException;
import dev.ercs.RuleSetId;
import dev.ercs.internal.tables.bundle.Manifest;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.workbook.Book;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The whole content of a rule set, typed and found consistent. None of its code has run.
 *
 * @param drl the text of each DRL file, by its name
 * @param books by the id of their scheme
 * @param digest covers all content, and nothing of how it is laid out or saved
 * @param logicDigest covers what is code: the DRL and the template rows
 */
public record RuleSource(
        Manifest manifest,
        Map<String, String> drl,
        Map<String, Book> books,
        List<RuleProblem> warnings,
        String digest,
        String logicDigest)
        implements Serializable {

    /** Puts content together, and works out its digests. */
    public static RuleSource of(
            Manifest manifest, Map<String, String> drl, Map<String, Book> books, List<RuleProblem> warnings) {
        String logic = Digests.logic(drl, books);
        return new RuleSource(manifest, drl, books, warnings, Digests.content(manifest, logic, books), logic);
    }

    /** Returns the same content with more warnings. */
    public RuleSource withWarnings(List<RuleProblem> more) {
        return new RuleSource(
                manifest,
                drl,
                books,
                Stream.concat(warnings.stream(), more.stream()).distinct().toList(),
                digest,
                logicDigest);
    }

    public RuleSetId id() {
        return new RuleSetId(manifest.name(), manifest.version(), digest);
    }

    /** Returns a scheme's workbook, or refuses if there is none. */
    public Book book(String scheme) {
        Book book = books.get(scheme);
        if (book == null) {
            throw missingWorkbook(scheme);
        }
        return book;
    }

    public static RuleSetException missingWorkbook(String scheme) {
        return Place.of(scheme + ".drl.xlsx")
                .refusal(
                        "MISSING_FILE",
                        "the rule set has no workbook for " + scheme.toUpperCase(Locale.ROOT)
                                + ". Put one in \"decision-tables\".");
    }
}
