package dev.ercs.internal.files.e5x;

import dev.ercs.SchemeResult;
import dev.ercs.internal.scheme.Field;
import dev.ercs.internal.scheme.SchemeWords;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A row of the scored file, as far as it is needed for writing.
 *
 * @param answers as {@link #coded} gives them
 */
record ScoredRow(long number, Map<Field, String> answers, SchemeResult result) {
    /** Returns the answers that bear on the score, in a form that is the same however a spreadsheet saved them. */
    static Map<Field, String> coded(SchemeWords scheme, Function<Field, @Nullable String> answers) {
        Map<Field, String> coded = new HashMap<>();
        for (Field field : scheme.fields()) {
            String text = field.givesScore() ? answers.apply(field) : null;
            if (text != null && !text.isBlank()) {
                String code = scheme.code(field, text);
                coded.put(
                        field,
                        code != null ? code : E5xAttribute.shortest(text.strip().replace(',', '.')));
            }
        }
        return Map.copyOf(coded);
    }
}
