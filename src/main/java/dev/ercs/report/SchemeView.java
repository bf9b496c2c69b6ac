package dev.ercs.report;

import dev.ercs.Colour;
import dev.ercs.ErcsScheme;
import dev.ercs.RuleSet;
import dev.ercs.RuleSetId;
import dev.ercs.Scheme;
import dev.ercs.Terms;
import dev.ercs.Terms.Kind;
import dev.ercs.html.MatrixGrid;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a report takes from the rule set in force.
 *
 * @param ercs null in an ERC report
 */
record SchemeView(
        RuleSetId ruleSet,
        Terms terms,
        String language,
        MatrixGrid matrix,
        @Nullable ErcsScheme ercs) {
    static SchemeView of(RuleSet rules, Scheme scheme, String language) {
        ErcsScheme ercs = scheme == Scheme.ERCS ? rules.ercs(language) : null;
        MatrixGrid matrix = ercs == null ? MatrixGrid.of(rules.erc(language)) : MatrixGrid.of(ercs);
        return new SchemeView(rules.id(), rules.terms(scheme), language, matrix, ercs);
    }

    Scheme scheme() {
        return ercs == null ? Scheme.ERC : Scheme.ERCS;
    }

    /** Returns the kind of the main grouping, which this package calls an area in either scheme. */
    Kind areaKind() {
        return ercs == null ? Kind.OUTCOME : Kind.KEY_RISK_AREA;
    }

    String areaField() {
        return ercs == null ? "outcome" : "keyRiskArea";
    }

    String areaHeading() {
        return label(Kind.HEADING, areaField());
    }

    String area(String code) {
        return label(areaKind(), code);
    }

    String sumHeading() {
        return ercs == null ? "Summed index" : "Summed value";
    }

    String valueHeading() {
        return ercs == null ? "Index" : "Value";
    }

    String title() {
        return (ercs == null ? "ARMS ERC" : "ERCS") + " risk report";
    }

    String label(@Nullable Kind kind, String code) {
        return code.isEmpty() ? "(not given)" : kind == null ? code : terms.label(kind, code, language);
    }

    @Nullable
    Colour colour(@Nullable String code) {
        return MatrixGrid.colour(matrix.colours(), code);
    }

    /** Returns the score, if the scheme has one, and the name of the colour. */
    String rating(Findings.Highest occurrence) {
        return (Objects.toString(occurrence.score(), "") + " "
                        + label(Kind.COLOUR, Objects.toString(occurrence.colour(), "")))
                .strip();
    }

    Tally.Risk risk(@Nullable String code) {
        Colour colour = colour(code);
        if (colour == null) {
            return code == null ? Tally.Risk.LOWER : Tally.Risk.UNRATED;
        }
        return colour.higherRisk() ? Tally.Risk.HIGHER : Tally.Risk.LOWER;
    }

    List<Colour> higherRiskColours() {
        return matrix.colours().stream().filter(Colour::higherRisk).toList();
    }
}
