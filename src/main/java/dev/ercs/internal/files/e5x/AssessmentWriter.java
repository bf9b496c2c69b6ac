package dev.ercs.internal.files.e5x;

import dev.ercs.SchemeResult;
import dev.ercs.Status;
import dev.ercs.internal.scheme.Field;
import dev.ercs.internal.scheme.ercs.EccairsIds.ValueList;
import dev.ercs.internal.scheme.ercs.ErcsDescription;
import dev.ercs.internal.scheme.ercs.ErcsFields;
import dev.ercs.internal.terms.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes a score as a risk assessment, in the place of our earlier one. */
final class AssessmentWriter implements ScoreWriter {
    // The bounds of the schema, which an amended matrix can pass.
    private static final BigDecimal LARGEST_VALUE = new BigDecimal(1_000_000);
    private static final int LAST_COLUMN = 9;

    private static final String AS_REPORTED = "as reported";

    private final ErcsDescription ercs;
    private final Map<E5xAttribute, Field> barriers;
    private final Set<ValueList> lacking = EnumSet.noneOf(ValueList.class);

    AssessmentWriter(ErcsDescription ercs) {
        this.ercs = ercs;
        this.barriers = AssessmentReader.barrierFields(ercs);
    }

    @Override
    public boolean write(E5xOccurrence occurrence, ScoredRow row) throws NotWritten {
        SchemeResult result = row.result();
        BigDecimal value = Objects.requireNonNull(result.index());
        String column = result.detail(ErcsFields.BARRIER_SCORE);
        if (!occurrence.hasErcsFields()) {
            throw new NotWritten("Its taxonomy, " + Spelling.quote(occurrence.taxonomy())
                    + ", has no ERCS fields. Export it in taxonomy 5.1 or later,"
                    + " or write the score as the reporter's own classification.");
        }
        if (value.compareTo(LARGEST_VALUE) > 0 || (column != null && Integer.parseInt(column) > LAST_COLUMN)) {
            throw new NotWritten("The format cannot hold " + result.rating() + " with its value of "
                    + value.toPlainString() + ": it takes values up to " + LARGEST_VALUE + " and columns up to "
                    + LAST_COLUMN + ".");
        }
        List<XmlElement> earlier = occurrence.entities(E5xOccurrence.ASSESSMENT).stream()
                .filter(assessment -> OwnAssessment.in(assessment) != null)
                .toList();
        String origin = origin(row);
        // A score that was only read back keeps the name of the rules that gave it.
        if (origin.equals(AS_REPORTED) && earlier.size() == 1 && holds(earlier.get(0), result, value)) {
            return true;
        }
        List<NewElement> attributes = new ArrayList<>();
        addCoded(attributes, E5xAttribute.ROW, ValueList.ERCS_ROW_SCORE, result.detail(ErcsFields.SEVERITY));
        if (column != null) {
            attributes.add(E5xAttribute.COLUMN.with(column));
        }
        addCoded(attributes, E5xAttribute.SCORE, ValueList.ERCS_SCORE, result.rating());
        attributes.add(E5xAttribute.VALUE.with(value.toPlainString()));
        addCoded(attributes, E5xAttribute.AREA, ValueList.KEY_RISK_AREA, result.detail(ErcsFields.AREA.name()));
        attributes.addAll(barrierStates(row.answers()));
        addCoded(attributes, E5xAttribute.GRADE, ValueList.ERCS_RISK_GRADE, result.colour());
        attributes.add(E5xAttribute.COMMENTS.withLongText(
                OwnAssessment.comment(result, value, origin), occurrence.textNamespace()));
        occurrence.putAssessment(attributes, earlier);
        return !earlier.isEmpty();
    }

    private static boolean holds(XmlElement assessment, SchemeResult result, BigDecimal value) {
        return Objects.requireNonNull(OwnAssessment.in(assessment)).score().equals(result.rating())
                && E5xAttribute.VALUE.numberIn(assessment).equals(E5xAttribute.shortest(value.toPlainString()));
    }

    private static String origin(ScoredRow row) {
        SchemeResult result = row.result();
        String calculated = result.detail(ErcsFields.CALCULATED);
        if (row.answers().containsKey(ErcsFields.ASSIGNED)) {
            return calculated == null
                    ? "assigned"
                    : calculated.equals(result.rating()) ? "" : "assigned in place of the calculated " + calculated;
        }
        boolean assessed = result.detail(ErcsFields.WEIGHT_SUM) != null
                || (result.status() == Status.NO_SAFETY_IMPLICATION
                        && !Objects.equals(result.rating(), result.detail(ErcsFields.REPORTED_SCORE.name())));
        return assessed ? "" : AS_REPORTED;
    }

    /** Returns all that were assessed, or none, since some of them would give another score. */
    private List<NewElement> barrierStates(Map<Field, String> answers) {
        List<NewElement> states = new ArrayList<>();
        barriers.forEach((attribute, field) -> addCoded(states, attribute, ValueList.BARRIERS, answers.get(field)));
        long assessed = answers.keySet().stream()
                .filter(field -> ValueList.of(field) == ValueList.BARRIERS)
                .count();
        return states.size() == assessed ? states : List.of();
    }

    private void addCoded(List<NewElement> to, E5xAttribute attribute, ValueList list, @Nullable String code) {
        String id = ercs.eccairsIds().id(list, code);
        if (id != null) {
            to.add(attribute.with(id));
        } else if (code != null) {
            lacking.add(list);
        }
    }

    @Override
    public List<String> notices() {
        return lacking.isEmpty()
                ? List.of()
                : List.of("Values with no known ECCAIRS id were left out, for " + E5xTable.whereToEnter(ercs, lacking));
    }
}
