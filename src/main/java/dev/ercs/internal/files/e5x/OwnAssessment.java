package dev.ercs.internal.files.e5x;

import dev.ercs.RuleSetId;
import dev.ercs.SchemeResult;
import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A risk assessment that this product wrote, which is known by its comment. Files keep that for years, so whatever was
 * once written must still be recognised.
 *
 * @param calculated whether the score came from the barriers, and was neither assigned nor reported
 */
record OwnAssessment(String score, boolean calculated) {
    private static final Pattern COMMENT =
            Pattern.compile("ERCS score ([^,]{1,99}?(\\d*)), numerical value ([\\d.]+)(, [^.]*)?\\."
                    + " Written by ercs with the rule set \\S+ \\S+, digest sha256:\\p{XDigit}{64}\\.");
    private static final Set<String> NEVER_WRITTEN = Set.of(
            E5xAttribute.RISK_GRADE.element(),
            E5xAttribute.RISK_METHOD.element(),
            "Risk_Level",
            "ERCS_Calculated_B_S",
            "ERCS_Final_B_S");

    /** Takes how the score came about, or nothing if it was calculated. */
    static String comment(SchemeResult result, BigDecimal value, String origin) {
        RuleSetId rules = result.ruleSet();
        return "ERCS score " + result.rating() + ", numerical value " + value.toPlainString()
                + (origin.isEmpty() ? "" : ", " + origin) + ". Written by ercs with the rule set " + rules.name() + " "
                + rules.version() + ", digest " + rules.digest() + ".";
    }

    /** Returns null for someone else's. Whoever changes our comment, column or value, or adds a rating, makes it theirs. */
    static @Nullable OwnAssessment in(XmlElement assessment) {
        Matcher comment =
                COMMENT.matcher(E5xAttribute.COMMENTS.textIn(assessment).replaceAll("\\s+", " "));
        return comment.matches()
                        && assessment.descendants().noneMatch(field -> NEVER_WRITTEN.contains(field.name))
                        && comment.group(2).equals(E5xAttribute.COLUMN.numberIn(assessment))
                        && E5xAttribute.shortest(comment.group(3)).equals(E5xAttribute.VALUE.numberIn(assessment))
                ? new OwnAssessment(comment.group(1), comment.group(4) == null)
                : null;
    }
}
