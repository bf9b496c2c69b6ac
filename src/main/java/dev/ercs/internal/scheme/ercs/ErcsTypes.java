package dev.ercs.internal.scheme.ercs;

import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsResult;
import dev.ercs.Occurrence;
import dev.ercs.Problem;
import dev.ercs.Result;
import dev.ercs.Scheme;
import dev.ercs.SchemeOccurrence;
import dev.ercs.SchemeResult;
import dev.ercs.internal.engine.ResultBuilder;
import dev.ercs.internal.engine.Translation;
import dev.ercs.internal.scheme.Field;
import dev.ercs.internal.scheme.TypedScheme;
import dev.ercs.internal.tables.workbook.Headings;
import dev.ercs.internal.terms.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Converts to and from {@link ErcsOccurrence} and {@link ErcsResult}. */
record ErcsTypes(Vocabulary terms, ErcsReference reference) implements TypedScheme {
    @Override
    public ErcsOccurrence typed(SchemeOccurrence occurrence) {
        ErcsOccurrence.Builder typed =
                ErcsOccurrence.builder().id(occurrence.id()).date(occurrence.date());
        occurrence.readingProblems().forEach(typed::problem);
        ErcsAnswers given = new ErcsAnswers(occurrence.answers(), terms, typed::problem);
        given.barriers().forEach(typed::barrier);
        return typed.keyRiskArea(given.text(ErcsFields.AREA))
                .lossOfLife(given.text(ErcsFields.LOSS_OF_LIFE))
                .assignedScore(given.text(ErcsFields.ASSIGNED))
                .reason(given.text(ErcsFields.REASON))
                .passengerCapacity(given.whole(ErcsFields.CAPACITY))
                .certified(given.yesOrNo(ErcsFields.CERTIFIED))
                .populatedOrHighRiskArea(given.yesOrNo(ErcsFields.POPULATED))
                .possibleFatalities(given.whole(ErcsFields.FATALITIES))
                .build();
    }

    @Override
    public SchemeOccurrence untyped(Occurrence<?> occurrence) {
        ErcsOccurrence typed = (ErcsOccurrence) occurrence;
        Map<String, String> answers = new HashMap<>();
        BiConsumer<Field, @Nullable Object> put = (field, value) -> answers.compute(
                field.name(),
                (name, none) -> value instanceof Boolean yes
                        ? (yes ? Headings.YES : Headings.NO)
                        : Objects.toString(value, null));
        put.accept(ErcsFields.AREA, typed.keyRiskArea());
        put.accept(ErcsFields.LOSS_OF_LIFE, typed.lossOfLife());
        List<Problem> problems = new ArrayList<>(typed.readingProblems());
        typed.barriers().forEach((number, state) -> {
            String name = ErcsFields.barrierName(number);
            if (ErcsFields.barrierNumber(name) > 0) {
                answers.put(name, state);
            } else if (!Translation.isBlank(state)) {
                // As an answer, "barrier0" would pass for an unknown field, which is only a warning.
                problems.add(reference.noSuchBarrier(number));
            }
        });
        put.accept(ErcsFields.CAPACITY, typed.passengerCapacity());
        put.accept(ErcsFields.CERTIFIED, typed.certified());
        put.accept(ErcsFields.POPULATED, typed.populatedOrHighRiskArea());
        put.accept(ErcsFields.FATALITIES, typed.possibleFatalities());
        put.accept(ErcsFields.ASSIGNED, typed.assignedScore());
        put.accept(ErcsFields.REASON, typed.reason());
        return new SchemeOccurrence(Scheme.ERCS.id(), typed.id(), typed.date(), answers, problems);
    }

    @Override
    public ErcsResult typed(SchemeResult result) {

        Map<String, Object> details = result.details();
        return new ErcsResult(
                result.id(),
                result.status(),
                result.rating(),
                (String) details.get(ErcsFields.SEVERITY),
                (Integer) details.get(ErcsFields.WEIGHT_SUM),
                (Integer) details.get(ErcsFields.BARRIER_SCORE),
                result.colour(),
                result.index(),
                (String) details.get(ErcsFields.CALCULATED),
                (String) details.get(ErcsFields.AREA.name()),
                (String) details.get(ErcsFields.LOSS_OF_LIFE.name()),
                result.actions(),
                result.problems(),
                result.ruleSet(),
                result.explanation());
    }

    @Override
    public SchemeResult untyped(Result result) {
        ErcsResult typed = (ErcsResult) result;
        return ResultBuilder.from(Scheme.ERCS.id(), typed)
                .rating(typed.score())
                .index(typed.numericalValue())
                .detail(ErcsFields.SEVERITY, typed.severity())
                .detail(ErcsFields.WEIGHT_SUM, typed.barrierWeightSum())
                .detail(ErcsFields.BARRIER_SCORE, typed.barrierScore())
                .detail(ErcsFields.CALCULATED, typed.calculatedScore())
                .detail(ErcsFields.AREA.name(), typed.keyRiskArea())
                .detail(ErcsFields.LOSS_OF_LIFE.name(), typed.lossOfLife())
                .build();
    }
}
