package dev.ercs.internal.scheme.ercs;

import dev.ercs.Problem;
import dev.ercs.Terms.Kind;
import dev.ercs.internal.engine.Translation;
import dev.ercs.internal.scheme.Field;
import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.internal.tables.workbook.Headings;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.internal.terms.Vocabulary;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the texts of an ERCS occurrence as barriers, numbers and yes or no. What cannot be read goes to the problems. */
record ErcsAnswers(Map<String, String> answers, Vocabulary terms, Consumer<Problem> problems) {
    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,10}");
    private static final Map<String, Integer> USUAL_BARRIERS = IntStream.rangeClosed(1, Limits.BARRIERS)
            .boxed()
            .collect(Collectors.toMap(ErcsFields::barrierName, number -> number));
    private static final Set<String> NOT_BARRIERS =
            ErcsFields.of(List.of()).stream().map(Field::name).collect(Collectors.toSet());

    @Nullable
    String text(Field field) {
        return answers.get(field.name());
    }

    /** Returns the text of each barrier by its number, and warns of any name that is no field. */
    SortedMap<Integer, String> barriers() {
        SortedMap<Integer, String> barriers = new TreeMap<>();
        // Sorted, so that the warnings come in the same order in every run.
        Set<String> unusual = new TreeSet<>();
        answers.forEach((name, text) -> {
            Integer number = USUAL_BARRIERS.get(name);
            if (number != null) {
                barriers.put(number, text);
            } else if (!NOT_BARRIERS.contains(name)) {
                unusual.add(name);
            }
        });
        for (String name : unusual) {
            if (ErcsFields.barrierNumber(name) > 0) {
                barriers.put(ErcsFields.barrierNumber(name), answers.getOrDefault(name, ""));
            } else {
                problems.accept(Translation.unknownField(name));
            }
        }
        return barriers;
    }

    @Nullable
    Integer whole(Field field) {
        String text = stripped(field);
        if (!text.isEmpty() && WHOLE.matcher(text).matches() && Long.parseLong(text) == (int) Long.parseLong(text)) {
            return Integer.valueOf(text);
        }
        refuseUnlessBlank(text, field, "a whole number");
        return null;
    }

    @Nullable
    Boolean yesOrNo(Field field) {
        String text = stripped(field);
        String code = text.isEmpty() ? null : terms.code(Kind.YES_NO.name(), text);
        if (code != null) {
            return code.equals(Headings.YES);
        }
        refuseUnlessBlank(text, field, "yes or no");
        return null;
    }

    private String stripped(Field field) {
        return answers.getOrDefault(field.name(), "").strip();
    }

    private void refuseUnlessBlank(String text, Field field, String wanted) {
        if (!text.isEmpty()) {
            problems.accept(Problem.error(
                    "UNKNOWN_VALUE",
                    field.name(),
                    Spelling.quote(text) + " is not a known value for " + field.name() + ". Give " + wanted + "."));
        }
    }
}
