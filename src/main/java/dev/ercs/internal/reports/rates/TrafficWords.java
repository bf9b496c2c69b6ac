package dev.ercs.internal.reports.rates;

import dev.ercs.internal.files.table.PlainTable;
import dev.ercs.internal.terms.Spelling;
import java.time.Month;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The words that a table of traffic uses, whatever its language. */
final class TrafficWords {
    /** What a column holds. Of two words in one heading, that of the earlier kind decides. */
    enum ColumnKind {
        /** Such as hours, which may have fractions. */
        AMOUNT,
        /** Such as flights, which are whole. */
        COUNT,
        MONTH,
        YEAR,
        PERIOD;

        boolean isTraffic() {
            return this == AMOUNT || this == COUNT;
        }
    }

    // Croatian is left out: some of its month names mean another month in Czech, and a table would be misread.
    private static final String LANGUAGES =
            "en it cs sr-Latn-ME de fr es pt nl da sv pl sk sl hu ro bg el et fi lt lv mt ga";
    private static final Map<String, ColumnKind> HEADINGS = new HashMap<>();
    private static final Map<String, Integer> MONTHS = new HashMap<>(Map.of("sept", 9));
    private static final Set<String> WORDS_FOR_ALL = Set.of("all", "overall", "grandtotal", "tutti");
    private static final Set<String> SCALES =
            Set.of("thousand thousands k million millions mio 000 000s 1000 1000s".split(" "));

    static {
        addHeadings(
                ColumnKind.AMOUNT,
                "hours hrs fh flighthours flyinghours blockhours exposure traffic units ore hodiny sati");
        addHeadings(ColumnKind.AMOUNT, "flighttime flyingtime blocktime stunden flugstunden heures horas");
        addHeadings(
                ColumnKind.COUNT, "flights movements departures arrivals landings takeoffs sectors cycles operations");
        addHeadings(
                ColumnKind.COUNT,
                "voli movimenti lety pohyby letovi operacije fluge bewegungen vols mouvements vuelos");
        addHeadings(ColumnKind.PERIOD, "period date periodo data obdobi datum");
        addHeadings(ColumnKind.MONTH, "yearmonth monthyear yyyymm");
        for (String tag : LANGUAGES.split(" ", -1)) {
            Locale locale = Locale.forLanguageTag(tag);
            addHeadings(ColumnKind.MONTH, ChronoField.MONTH_OF_YEAR.getDisplayName(locale));
            addHeadings(ColumnKind.YEAR, ChronoField.YEAR.getDisplayName(locale));
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
                    MONTHS.putIfAbsent(Spelling.key(month.getDisplayName(style, locale)), month.getValue());
                }
            }
        }
    }

    private TrafficWords() {}

    private static void addHeadings(ColumnKind kind, String words) {
        Arrays.stream(words.split(" ")).forEach(word -> HEADINGS.putIfAbsent(Spelling.key(word), kind));
    }

    private static List<String> words(String text) {
        return Arrays.stream(text.split("[^\\p{L}\\p{M}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)"))
                .map(Spelling::key)
                .toList();
    }

    /** Returns what a heading such as "Number of flights" or "Reporting month" says, or null. */
    static @Nullable ColumnKind kind(String heading) {
        ColumnKind whole = HEADINGS.get(Spelling.key(heading));
        return whole != null
                ? whole
                : words(heading).stream()
                        // Short words for a year, such as "an", are also ordinary words of other languages.
                        .filter(word -> word.length() > 3 || word.equals("hrs"))
                        .map(HEADINGS::get)
                        .filter(Objects::nonNull)
                        .min(ColumnKind::compareTo)
                        .orElse(null);
    }

    /** Returns whether a heading names all the traffic, and not a part such as "Domestic flights". */
    static boolean isWhole(String heading) {
        return HEADINGS.containsKey(Spelling.key(heading)) || hasTotal(heading);
    }

    static boolean isScaled(String heading) {
        return words(heading).stream().anyMatch(SCALES::contains);
    }

    static boolean hasTotal(String cell) {
        return words(cell).stream().anyMatch(TrafficWords::meansAll);
    }

    /** Returns the key of a name such as "North total", without the word "total". */
    static String withoutTotal(String cell) {
        return words(cell).stream().filter(word -> !meansAll(word)).collect(Collectors.joining());
    }

    // "Count" may label a row of totals, but in a heading it does not mean all the traffic.
    private static boolean meansAll(String key) {
        return WORDS_FOR_ALL.contains(key) || (PlainTable.isTotal(key) && !key.equals("count"));
    }

    static boolean namesPeriod(String heading, String cell) {
        ColumnKind kind = kind(heading);
        return kind != null && !kind.isTraffic() && PeriodText.of(cell, false) != null;
    }

    /** Returns whether a group is "Total" or "All operators", which "All Nippon Airways" is not. */
    static boolean isTotal(String cell, String heading) {
        String key = Spelling.key(cell);
        String kind = Spelling.key(heading);
        return meansAll(key) || key.equals("all" + kind) || key.equals("all" + kind + "s");
    }

    /** Returns the number of a month, or 0. */
    static int month(String name) {
        return MONTHS.getOrDefault(Spelling.key(name), 0);
    }
}
