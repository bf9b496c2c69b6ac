package dev.ercs.internal.scheme;

import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsResult;
import dev.ercs.Occurrence;
import dev.ercs.Result;
import dev.ercs.RuleSet;
import dev.ercs.RuleSetException;
import dev.ercs.Terms;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** One scheme of one version, as a whole. Thread-safe. A class that needs only one of its parts takes that. */
public interface SchemeDescription extends SchemeScoring, SchemeForm, SchemeReport {
    /** Returns a scheme of a rule set, or throws a {@link RuleSetException} if it has none with that id. */
    static SchemeDescription of(RuleSet rules, String id) {
        if (rules.termsOf(id) instanceof SchemeTerms terms) {
            return terms.scheme();
        }
        throw new IllegalArgumentException(rules.getClass().getName()
                + " gives terms of its own. Have it pass terms() and termsOf() on to the rule set that it wraps.");
    }

    static List<SchemeDescription> all(RuleSet rules) {
        return rules.schemeIds().stream().map(id -> of(rules, id)).toList();
    }

    static String idOf(Occurrence<?> occurrence) {
        return occurrence instanceof ErcsOccurrence ? "ercs" : "erc";
    }

    static String idOf(Result result) {
        return result instanceof ErcsResult ? "ercs" : "erc";
    }

    /** Returns the language of labels that best suits a list such as {@code Accept-Language} has, or else the first. */
    static String language(Terms terms, String wanted) {
        List<String> languages = terms.languages();
        try {
            return Objects.requireNonNullElse(
                    Locale.lookupTag(Locale.LanguageRange.parse(wanted.replace('_', '-')), languages),
                    languages.get(0));
        } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
            return languages.get(0);
        }
    }

    @Override
    default Terms terms() {
        return new SchemeTerms(this);
    }
}
