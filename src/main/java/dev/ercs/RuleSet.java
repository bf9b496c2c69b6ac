package dev.ercs;

import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.scheme.SchemeDescription;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * One version of the rules, checked and compiled. Immutable and thread-safe: load it once and share it.
 *
 * <pre>{@code
 * try (RuleSet rules = RuleSet.packaged()) {
 *     ErcsResult result = rules.classify(ErcsOccurrence.builder().keyRiskArea("runway excursion").build());
 * }
 * }</pre>
 *
 * <p>A rule set holds code. Load only what you trust.
 */
public interface RuleSet extends Classifier, AutoCloseable {
    /** Loads the rule set that ships in the jar. */
    static RuleSet packaged() {
        return packaged(LoadOptions.defaults());
    }

    /** Loads the rule set that ships in the jar. */
    static RuleSet packaged(LoadOptions options) {
        return RuleSetLoader.packaged(options);
    }

    /**
     * Loads a folder or a bundle.
     *
     * @throws RuleSetException with every fault found
     */
    static RuleSet load(Path folderOrBundle) {
        return load(folderOrBundle, LoadOptions.defaults());
    }

    /**
     * Loads a folder or a bundle.
     *
     * @throws RuleSetException with every fault found
     */
    static RuleSet load(Path folderOrBundle, LoadOptions options) {
        return RuleSetLoader.load(folderOrBundle, options);
    }

    /**
     * Loads a bundle from a stream, such as a class path resource. The caller closes the stream.
     *
     * @throws RuleSetException with every fault found
     */
    static RuleSet load(InputStream bundle, LoadOptions options) {
        return RuleSetLoader.load(bundle, options);
    }

    /** Returns the name, version and digest that its results carry. */
    RuleSetId id();

    /** Returns the first day of occurrences that it is meant for. */
    LocalDate appliesFrom();

    /** Returns the legal basis that its manifest gives. */
    String legalBasis();

    /** Returns the schemes that it has a workbook for. ERCS is always among them. */
    Set<Scheme> schemes();

    /** Returns the ids of all its schemes, those that a workbook alone defines included. */
    default List<String> schemeIds() {
        return schemes().stream().map(Scheme::id).toList();
    }

    /**
     * Returns a scheme of questions, labelled in a language such as {@code en}.
     *
     * @throws RuleSetException if there is no such scheme
     * @throws IllegalArgumentException for ERCS, which is not one
     */
    default Questionnaire questionnaire(String scheme, String language) {
        return SchemeDescription.of(this, scheme).questionnaire(language);
    }

    /**
     * Returns the words that the scheme with an id understands.
     *
     * @throws RuleSetException if there is no such scheme
     */
    default Terms termsOf(String scheme) {
        return terms(Scheme.valueOf(scheme.toUpperCase(Locale.ROOT)));
    }

    /** Returns the ERCS tables, labelled in a language such as {@code en}. A missing label falls back to English. */
    ErcsScheme ercs(String language);

    /**
     * Returns the ERC tables, labelled in a language such as {@code en}.
     *
     * @throws RuleSetException if there is no ERC workbook
     */
    ErcScheme erc(String language);

    /**
     * Returns the words that a scheme understands.
     *
     * @throws RuleSetException if there is no workbook for the scheme
     */
    Terms terms(Scheme scheme);

    /** Returns what did not stop it from loading but should be seen: warnings, and examples that fail. */
    List<RuleProblem> notices();

    @Override
    default RuleSet current() {
        return this;
    }

    /** Releases its KIE sessions and compiled classes. Calls under way finish; later ones throw. */
    @Override
    void close();
}
