package dev.ercs.report;

import dev.ercs.ErcResult;
import dev.ercs.ErcsResult;
import dev.ercs.Result;
import dev.ercs.Scheme;
import dev.ercs.Terms.Kind;
import dev.ercs.occurrence.InputException;
import dev.ercs.occurrence.OccurrenceReader;
import dev.ercs.occurrence.OccurrenceRow;
import dev.ercs.terms.Spelling;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What occurrences are grouped by.
 *
 * @param kind of the keys, if they are codes
 * @param keys gives an occurrence's distinct values; one empty text if it has none
 */
record Dimension(
        String name, String heading, @Nullable Kind kind, BiFunction<OccurrenceRow, Result, List<String>> keys) {

    static Dimension find(
            String wanted, String option, OccurrenceReader reader, SchemeView view, ReportOptions options) {
        int column = reader.column(wanted);
        for (Dimension coded : fromResults(view)) {
            String field = view.terms().code(Kind.HEADING, coded.name());
            // The file may spell a scheme's value in many ways, and the result has the one code for them.
            boolean matches = column >= 0
                    ? field != null && column == reader.column(field)
                    : Spelling.key(wanted).equals(Spelling.key(coded.name()))
                            || coded.name().equals(view.terms().code(Kind.HEADING, wanted));
            if (matches) {
                return coded;
            }
        }
        if (column < 0) {
            throw new InputException(option + ": the file has no column " + Spelling.quote(wanted) + ". Use one of "
                    + Stream.concat(
                                    reader.columns().stream().limit(40),
                                    fromResults(view).stream().map(Dimension::name))
                            .filter(name -> !name.isBlank())
                            .distinct()
                            .map(Spelling::quote)
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        String heading = reader.columns().get(column);
        return new Dimension(
                heading,
                inWords(heading),
                null,
                (row, result) -> split(row.cells().get(column), options.separators));
    }

    static Dimension area(SchemeView view) {
        return fromResults(view).get(0);
    }

    // humanFactors becomes "Human factors".
    private static String inWords(String heading) {
        if (!heading.matches("\\p{Ll}+(\\p{Lu}\\p{Ll}+)*")) {
            return heading;
        }
        String words = heading.replaceAll("(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT);
        return Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    private static List<Dimension> fromResults(SchemeView view) {
        List<Dimension> all = new ArrayList<>();
        if (view.scheme() == Scheme.ERCS) {
            all.add(coded(view, "keyRiskArea", Kind.KEY_RISK_AREA, result -> ((ErcsResult) result).keyRiskArea()));
            all.add(coded(view, "lossOfLife", Kind.LOSS_OF_LIFE, result -> ((ErcsResult) result).lossOfLife()));
            all.add(coded(view, "severity", null, result -> ((ErcsResult) result).severity()));
            all.add(coded(view, "score", null, result -> ((ErcsResult) result).score()));
        } else {
            all.add(coded(view, "outcome", Kind.OUTCOME, result -> ((ErcResult) result).outcome()));
            all.add(coded(
                    view,
                    "barrierEffectiveness",
                    Kind.EFFECTIVENESS,
                    result -> ((ErcResult) result).barrierEffectiveness()));
        }
        all.add(coded(view, "colour", Kind.COLOUR, Result::colour));
        all.add(dated("year", Year::from));
        all.add(dated("month", YearMonth::from));
        return all;
    }

    private static Dimension coded(
            SchemeView view, String name, @Nullable Kind kind, Function<Result, @Nullable String> code) {
        return new Dimension(
                name,
                inWords(view.label(Kind.HEADING, name)),
                kind,
                (row, result) -> List.of(Objects.requireNonNullElse(code.apply(result), "")));
    }

    private static Dimension dated(String name, Function<LocalDate, Object> period) {
        return new Dimension(name, inWords(name), null, (row, result) -> {
            LocalDate date = row.occurrence().date();
            return List.of(date == null ? "" : period.apply(date).toString());
        });
    }

    private static List<String> split(String cell, String separators) {
        Map<String, String> values = new LinkedHashMap<>();
        int start = 0;
        for (int at = 0; at <= cell.length(); at++) {
            if (at == cell.length() || separators.indexOf(cell.charAt(at)) >= 0) {
                String value = Spelling.trim(cell.substring(start, at));
                if (!value.isEmpty()) {
                    values.putIfAbsent(Grouping.fold(value), value);
                }
                start = at + 1;
            }
        }
        return values.isEmpty() ? List.of("") : List.copyOf(values.values());
    }
}
