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
    enum Holds {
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

    // Not Croatian, whose months have the Czech names of other months: its table is refused, and not misread.
    private static final String LANGUAGES =
            "en it cs sr-Latn-ME de fr es pt nl da sv pl sk sl hu ro bg el et fi lt lv mt ga";
    private static final Map<String, Holds> HEADINGS = new HashMap<>();
    private static final Map<String, Integer> MONTHS = new HashMap<>(Map.of("sept", 9));
    private static final Set<String> WHOLES = Set.of("all", "overall", "grandtotal", "tutti");
    private static final Set<String> SCALES =
            Set.of("thousand thousands k million millions mio 000 000s 1000 1000s".split(" "));

    static {
        learn(Holds.AMOUNT, "hours hrs fh flighthours flyinghours blockhours exposure traffic units ore hodiny sati");
        learn(Holds.AMOUNT, "flighttime flyingtime blocktime stunden flugstunden heures horas");
        learn(Holds.COUNT, "flights movements departures arrivals landings takeoffs sectors cycles operations");
        learn(Holds.COUNT, "voli movimenti lety pohyby letovi operacije fluge bewegungen vols mouvements vuelos");
        learn(Holds.PERIOD, "period date periodo data obdobi datum");
        learn(Holds.MONTH, "yearmonth monthyear yyyymm");
        for (String tag : LANGUAGES.split(" ", -1)) {
            Locale locale = Locale.forLanguageTag(tag);
            learn(Holds.MONTH, ChronoField.MONTH_OF_YEAR.getDisplayName(locale));
            learn(Holds.YEAR, ChronoField.YEAR.getDisplayName(locale));
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
                    MONTHS.putIfAbsent(Spelling.key(month.getDisplayName(style, locale)), month.getValue());
                }
            }
        }
    }

    private TrafficWords() {}

    private static void learn(Holds holds, String words) {
        Arrays.stream(words.split(" ")).forEach(word -> HEADINGS.putIfAbsent(Spelling.key(word), holds));
    }

    private static List<String> words(String text) {
        return Arrays.stream(text.split("[^\\p{L}\\p{M}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)"))
                .map(Spelling::key)
                .toList();
    }

    /** Returns what a heading such as "Number of flights" or "Reporting month" says, or null. */
    static @Nullable Holds holds(String heading) {
        Holds whole = HEADINGS.get(Spelling.key(heading));
        return whole != null
                ? whole
                : words(heading).stream()
                        // Short words for a year, such as "an", are also ordinary words of other languages.
                        .filter(word -> word.length() > 3 || word.equals("hrs"))
                        .map(HEADINGS::get)
                        .filter(Objects::nonNull)
                        .min(Holds::compareTo)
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

    /** Returns the key of a name such as "North total", were it without that word. */
    static String withoutTotal(String cell) {
        return words(cell).stream().filter(word -> !meansAll(word)).collect(Collectors.joining());
    }

    // "Count" labels a last row, but in a heading it is as likely to be that of a part.
    private static boolean meansAll(String key) {
        return WHOLES.contains(key) || (PlainTable.isTotal(key) && !key.equals("count"));
    }

    static boolean namesPeriod(String heading, String cell) {
        Holds holds = holds(heading);
        return holds != null && !holds.isTraffic() && PeriodText.of(cell, false) != null;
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
