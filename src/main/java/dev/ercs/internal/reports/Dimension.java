package dev.ercs.internal.reports;

import dev.ercs.SchemeResult;
import dev.ercs.internal.terms.Spelling;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What occurrences are grouped by.
 *
 * @param fromInput whether the groups come from the file, like an operator, and not from the result, like a colour
 * @param keys gives a row's distinct values; one empty text if it has none
 */
public record Dimension(
        String name,
        String heading,
        boolean fromInput,
        UnaryOperator<String> labels,
        Function<Source, List<String>> keys) {
    /** What a key is taken from. */
    public record Source(List<String> cells, @Nullable LocalDate date, SchemeResult result) {}

    private static final List<String> NO_KEY = List.of("");
    private static final int LONGEST_KEY = 500;

    /** Stands in for a column that the file lacks. */
    static final Dimension NONE = new Dimension("", "", false, key -> key, row -> NO_KEY);

    static Dimension ofColumn(String heading, int column, String separators) {
        return new Dimension(
                heading,
                inWords(heading),
                true,
                key -> key,
                row -> split(row.cells().get(column), separators));
    }

    public String label(String key) {
        return key.isEmpty() ? "(not given)" : labels.apply(key);
    }

    // humanFactors becomes "Human factors".
    public static String inWords(String heading) {
        if (!heading.matches("\\p{Ll}+(\\p{Lu}\\p{Ll}+)*")) {
            return heading;
        }
        String words = heading.replaceAll("(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
        return Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    private static List<String> split(String cell, String separators) {
        List<String> values = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= cell.length(); at++) {
            if (at == cell.length() || separators.indexOf(cell.charAt(at)) >= 0) {
                values.add(shortened(Spelling.trim(cell.substring(start, at))));
                start = at + 1;
            }
        }
        return distinct(values.stream());
    }

    /** Cuts a long text short, and adds its hash so that different texts stay different. */
    static String shortened(String key) {
        return key.length() <= LONGEST_KEY
                ? key
                : key.substring(0, LONGEST_KEY / 2) + "... ("
                        + UUID.nameUUIDFromBytes(fold(key).getBytes(StandardCharsets.UTF_8)) + ")";
    }

    static List<String> distinct(Stream<String> keys) {
        Map<String, String> values = new LinkedHashMap<>();
        keys.filter(key -> !key.isEmpty()).forEach(key -> values.putIfAbsent(fold(key), key));
        return values.isEmpty() ? NO_KEY : List.copyOf(values.values());
    }

    /** Returns a key in which upper and lower case are the same. */
    static String fold(String key) {
        return key.toLowerCase(Locale.ROOT);
    }
}
