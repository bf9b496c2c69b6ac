package dev.ercs.internal.files.e5x;

import dev.ercs.RuleSetId;
import dev.ercs.SchemeResult;
import dev.ercs.Terms.Kind;
import dev.ercs.internal.scheme.SchemeColumns;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.internal.terms.Vocabulary;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Writes a result of any scheme as the reporter's own risk classification and methodology. */
final class RatingWriter implements ScoreWriter {
    private static final int LONGEST = 200;
    private static final int LONGEST_SCHEME = 30;
    private static final Pattern OWN_METHOD = Pattern.compile(".*, by ercs with \\S+ \\S+ sha256:\\p{XDigit}+");

    private final SchemeColumns scheme;

    RatingWriter(SchemeColumns scheme) {
        this.scheme = scheme;
    }

    @Override
    public boolean write(E5xOccurrence occurrence, ScoredRow row) throws NotWritten {
        List<XmlElement> reports = occurrence.entities(E5xOccurrence.REPORT);
        XmlElement report = reports.isEmpty() ? null : ours(reports, occurrence.id());
        boolean again = report != null
                && OWN_METHOD.matcher(E5xAttribute.METHODOLOGY.textIn(report)).matches();
        if (report != null && !again) {
            String theirs = (E5xAttribute.CLASSIFICATION.textIn(report) + " " + E5xAttribute.METHODOLOGY.textIn(report))
                    .strip();
            if (!theirs.isEmpty()) {
                throw new NotWritten("Its report already has someone's classification, " + Spelling.quote(theirs)
                        + ". Take that out to have it replaced.");
            }
        }
        RuleSetId rules = row.result().ruleSet();
        // Only the longest of names and versions leave no room for the whole digest.
        String method = StringUtils.abbreviate(scheme.name(), LONGEST_SCHEME) + ", by ercs with " + rules.name() + " "
                + rules.version() + " " + rules.digest();
        occurrence.putRating(
                report, StringUtils.left(classification(row.result()), LONGEST), StringUtils.left(method, LONGEST));
        return again;
    }

    private static XmlElement ours(List<XmlElement> reports, String id) throws NotWritten {
        List<XmlElement> found = reports.stream()
                .filter(report -> reports.size() == 1
                        || E5xAttribute.REPORT_ID.textIn(report).equals(id))
                .toList();
        if (found.size() != 1) {
            throw new NotWritten("It has " + reports.size() + " reports, and which is yours cannot be told."
                    + " Give yours alone this id as its report identification.");
        }
        return found.get(0);
    }

    private String classification(SchemeResult result) {
        String rating = result.rating() != null
                ? scheme.rating(result, Vocabulary.ENGLISH)
                : Objects.requireNonNull(result.index()).toPlainString();
        String colour = result.colour() == null ? "" : scheme.label(Kind.COLOUR, result.colour(), Vocabulary.ENGLISH);
        return colour.isEmpty() ? rating : rating + " (" + colour + ")";
    }
}
