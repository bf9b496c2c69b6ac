package dev.ercs.server.pages.score;

import dev.ercs.Choice;
import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsResult;
import dev.ercs.ErcsScheme;
import dev.ercs.Occurrence;
import dev.ercs.Problem;
import dev.ercs.Result;
import dev.ercs.html.MatrixGrid;
import dev.ercs.server.pages.frame.Fields;
import dev.ercs.terms.Spelling;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The ERCS form. It follows from the scheme and the fields alone, so the order in which they were filled in never matters.
 *
 * @param categories those that the severity table lists for the area
 * @param lossOfLife a category, {@link #FROM_FACTS}, or empty
 * @param assessed false for an area that needs neither a category nor barriers
 */
record ErcsQuestions(
        ErcsScheme scheme,
        Fields form,
        String area,
        List<Choice> categories,
        String lossOfLife,
        String stopping,
        List<BarrierRow> barriers,
        boolean assessed,
        List<String> notes)
        implements Questions {

    /** Codes are in upper case, so none can be this. */
    private static final String FROM_FACTS = "facts";

    private static final Pattern COUNT = Pattern.compile("[0-9]{1,9}");

    static ErcsQuestions of(ErcsScheme scheme, Fields form) {
        Optional<ErcsScheme.KeyRiskArea> chosen = scheme.keyRiskAreas().stream()
                .filter(known -> known.code().equals(form.text("keyRiskArea")))
                .findFirst();
        boolean assessed = chosen.map(known -> !known.severities().isEmpty()).orElse(true);
        // The answers to hidden questions are kept, for when the analyst goes on to another area.
        Optional<ErcsScheme.KeyRiskArea> narrowing = chosen.filter(known -> assessed);
        String narrowedTo = narrowing.map(ErcsScheme.KeyRiskArea::code).orElse("");
        List<Choice> categories = scheme.lossOfLife().stream()
                .filter(category -> narrowing
                        .map(known -> known.severities().containsKey(category.code()))
                        .orElse(true))
                .toList();
        String stated = form.text("lossOfLife");
        String lossOfLife = stated.equals(FROM_FACTS) ? stated : Questions.among(categories, stated);
        String stop = form.text("stopping");
        boolean canStop = stop.equals(BarrierRow.NONE)
                || scheme.barriers().stream()
                        .anyMatch(barrier -> stop.equals(Integer.toString(barrier.number()))
                                && BarrierRow.applies(barrier, narrowedTo));
        String stopping = canStop ? stop : "";
        List<BarrierRow> barriers = scheme.barriers().stream()
                .map(barrier ->
                        BarrierRow.of(scheme, barrier, narrowedTo, stopping, form.text("barrier" + barrier.number())))
                .toList();
        List<String> notes = new ArrayList<>();
        if (!lossOfLife.equals(stated)) {
            notes.add("The loss of life that you chose is not listed for this area. Choose again.");
        }
        if (!stopping.equals(stop)) {
            notes.add("The stopping barrier that you chose does not apply to this area. Choose again.");
        }
        String assumed = barriers.stream()
                .filter(BarrierRow::assumed)
                .map(row -> Integer.toString(row.barrier().number()))
                .collect(Collectors.joining(", "));
        if (assessed && !assumed.isEmpty()) {
            notes.add("Assumed, not known: " + (assumed.contains(",") ? "barriers " : "barrier ") + assumed
                    + ". Change any state that you know.");
        }
        return new ErcsQuestions(
                scheme,
                form,
                chosen.map(ErcsScheme.KeyRiskArea::code).orElse(""),
                categories,
                lossOfLife,
                stopping,
                barriers,
                assessed,
                notes);
    }

    public ErcsScheme.@Nullable KeyRiskArea chosenArea() {
        return scheme.keyRiskAreas().stream()
                .filter(known -> known.code().equals(area))
                .findFirst()
                .orElse(null);
    }

    public @Nullable Choice chosenCategory() {
        return categories.stream()
                .filter(known -> known.code().equals(lossOfLife))
                .findFirst()
                .orElse(null);
    }

    public boolean fromFacts() {
        return lossOfLife.equals(FROM_FACTS);
    }

    /** Returns the scores that can be assigned. One that this version lacks stays, so that the rules refuse it openly. */
    public List<String> scores() {
        return Stream.concat(matrix().boxes().map(MatrixGrid.Box::score), Stream.of(form.text("assignedScore")))
                .filter(score -> !score.isEmpty())
                .distinct()
                .toList();
    }

    @Override
    public @Nullable Occurrence<?> occurrence(@Nullable String id, @Nullable LocalDate date) {
        String assigned = form.optional("assignedScore");
        if ((area + lossOfLife + stopping).isEmpty() && assigned == null) {
            return null;
        }
        ErcsOccurrence.Builder occurrence = ErcsOccurrence.builder()
                .id(id)
                .date(date)
                .keyRiskArea(area.isEmpty() ? null : area)
                .assignedScore(assigned)
                .reason(assigned == null ? null : form.optional("reason"));
        if (!assessed) {
            return occurrence.build();
        }
        if (fromFacts()) {
            occurrence
                    .passengerCapacity(count("passengerCapacity", "The passenger capacity", occurrence))
                    .possibleFatalities(count("possibleFatalities", "The number of possible fatalities", occurrence))
                    .certified(yesOrNo("certified"))
                    .populatedOrHighRiskArea(yesOrNo("populatedOrHighRiskArea"));
        } else if (!lossOfLife.isEmpty()) {
            occurrence.lossOfLife(lossOfLife);
        }
        for (BarrierRow row : barriers) {
            ErcsScheme.Effectiveness state = row.state();
            if (state != null) {
                occurrence.barrier(row.barrier().number(), state.code());
            }
        }
        return occurrence.build();
    }

    private @Nullable Integer count(String field, String subject, ErcsOccurrence.Builder occurrence) {
        String text = form.text(field);
        if (COUNT.matcher(text).matches()) {
            return Integer.valueOf(text);
        }
        if (!text.isEmpty()) {
            occurrence.problem(Problem.error(
                    "UNKNOWN_VALUE",
                    field,
                    subject + " is " + Spelling.quote(text) + ". Give a whole number, in digits."));
        }
        return null;
    }

    private @Nullable Boolean yesOrNo(String field) {
        return form.text(field).isEmpty() ? null : Boolean.valueOf(form.text(field));
    }

    @Override
    public MatrixGrid matrix() {
        return MatrixGrid.of(scheme);
    }

    @Override
    public String cellOf(Result result) {
        return result instanceof ErcsResult ercs ? Objects.toString(ercs.score(), "") : "";
    }
}
