package dev.ercs.internal.scheme.ercs;

import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsResult;
import dev.ercs.Occurrence;
import dev.ercs.Problem;
import dev.ercs.Result;
import dev.ercs.Scheme;
import dev.ercs.SchemeOccurrence;
import dev.ercs.SchemeResult;
import dev.ercs.Terms.Kind;
import dev.ercs.internal.engine.ResultBuilder;
import dev.ercs.internal.engine.Translation;
import dev.ercs.internal.scheme.Field;
import dev.ercs.internal.scheme.TypedScheme;
import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.internal.tables.workbook.Headings;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.internal.terms.Vocabulary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts to and from {@link ErcsOccurrence} and {@link ErcsResult}. */
record ErcsTypes(Vocabulary terms) implements TypedScheme {
    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,9}");

    private static final List<String> BARRIERS = IntStream.rangeClosed(1, Limits.BARRIERS)
            .mapToObj(number -> ErcsFields.BARRIER.numbered(number).name())
            .toList();
    private static final Set<String> KNOWN = Stream.concat(
                    ErcsFields.of(List.of()).stream().map(Field::name), BARRIERS.stream())
            .collect(Collectors.toSet());

    @Override
    public ErcsOccurrence typed(SchemeOccurrence occurrence) {
        ErcsOccurrence.Builder typed =
                ErcsOccurrence.builder().id(occurrence.id()).date(occurrence.date());
        occurrence.readingProblems().forEach(typed::problem);
        Map<String, String> answers = occurrence.answers();
        String area = answers.get(ErcsFields.AREA.name());
        String lossOfLife = answers.get(ErcsFields.LOSS_OF_LIFE.name());
        typed.keyRiskArea(area).lossOfLife(lossOfLife);
        int left = answers.size() - (area == null ? 0 : 1) - (lossOfLife == null ? 0 : 1);
        // In the order of their numbers, which the builder takes fastest.
        for (int number = 1; number <= Limits.BARRIERS && left > 0; number++) {
            String state = answers.get(BARRIERS.get(number - 1));
            typed.barrier(number, state);
            left -= state == null ? 0 : 1;
        }
        if (left > 0) {
            takeTheRest(occurrence, typed);
        }
        return typed.build();
    }

    private void takeTheRest(SchemeOccurrence occurrence, ErcsOccurrence.Builder typed) {
        Map<String, String> answers = occurrence.answers();
        if (!KNOWN.containsAll(answers.keySet())) {
            answers.keySet().stream()
                    .filter(name -> !KNOWN.contains(name))
                    .sorted()
                    .forEach(name -> {
                        int barrier = ErcsFields.barrierNumber(name);
                        if (barrier > 0) {
                            typed.barrier(barrier, answers.get(name));
                        } else {
                            typed.problem(Translation.unknownField(name));
                        }
                    });
        }
        typed.assignedScore(answers.get(ErcsFields.ASSIGNED.name()))
                .reason(answers.get(ErcsFields.REASON.name()))
                .passengerCapacity(whole(occurrence, ErcsFields.CAPACITY, typed))
                .certified(yesOrNo(occurrence, ErcsFields.CERTIFIED, typed))
                .populatedOrHighRiskArea(yesOrNo(occurrence, ErcsFields.POPULATED, typed))
                .possibleFatalities(whole(occurrence, ErcsFields.FATALITIES, typed));
    }

    private static @Nullable Integer whole(SchemeOccurrence occurrence, Field field, ErcsOccurrence.Builder typed) {
        String text = occurrence.answers().getOrDefault(field.name(), "").strip();
        if (!text.isEmpty() && WHOLE.matcher(text).matches()) {
            return Integer.valueOf(text);
        }
        refuse(text, field, "a whole number", typed);
        return null;
    }

    private @Nullable Boolean yesOrNo(SchemeOccurrence occurrence, Field field, ErcsOccurrence.Builder typed) {
        String text = occurrence.answers().getOrDefault(field.name(), "").strip();
        String code = text.isEmpty() ? null : terms.code(Kind.YES_NO.name(), text);
        if (code != null) {
            return code.equals(Headings.YES);
        }
        refuse(text, field, "yes or no", typed);
        return null;
    }

    private static void refuse(String text, Field field, String wanted, ErcsOccurrence.Builder typed) {
        if (!text.isEmpty()) {
            typed.problem(Problem.error(
                    "UNKNOWN_VALUE",
                    field.name(),
                    Spelling.quote(text) + " is not a known value for " + field.name() + ". Give " + wanted + "."));
        }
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
        typed.barriers().forEach((number, state) -> answers.put(barrierName(number), state));
        put.accept(ErcsFields.CAPACITY, typed.passengerCapacity());
        put.accept(ErcsFields.CERTIFIED, typed.certified());
        put.accept(ErcsFields.POPULATED, typed.populatedOrHighRiskArea());
        put.accept(ErcsFields.FATALITIES, typed.possibleFatalities());
        put.accept(ErcsFields.ASSIGNED, typed.assignedScore());
        put.accept(ErcsFields.REASON, typed.reason());
        return new SchemeOccurrence(Scheme.ERCS.id(), typed.id(), typed.date(), answers, typed.readingProblems());
    }

    private static String barrierName(int number) {
        return number > 0 && number <= BARRIERS.size()
                ? BARRIERS.get(number - 1)
                : ErcsFields.BARRIER.numbered(number).name();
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

    static ErcsResult withId(ErcsResult result, @Nullable String id) {
        return id == null
                ? result
                : new ErcsResult(
                        id,
                        result.status(),
                        result.score(),
                        result.severity(),
                        result.barrierWeightSum(),
                        result.barrierScore(),
                        result.colour(),
                        result.numericalValue(),
                        result.calculatedScore(),
                        result.keyRiskArea(),
                        result.lossOfLife(),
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
