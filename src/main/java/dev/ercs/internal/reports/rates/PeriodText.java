package dev.ercs.internal.reports.rates;

import dev.ercs.internal.files.columns.DateText;
import dev.ercs.occurrence.DateOrder;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A year, a month or both, as a cell gives them. 0 is not given.
 *
 * @param isDay whether it was written as a day, which might as well stand for a quarter or a year
 */
record PeriodText(int year, int month, boolean isDay) {
    static final PeriodText NONE = new PeriodText(0, 0, false);

    private static final String YEAR = "(?<year>(?:19|2[01])\\d\\d)";
    private static final String MONTH = "(?<month>0?[1-9]|1[0-2]|\\p{L}[\\p{L}\\p{M}]+)";
    private static final String GAP = "[-/.,_'\\h\\u2013]";
    private static final List<Pattern> FORMS = Stream.of(
                    YEAR + "(?<month>)(?:\\.0?)?",
                    "(?<year>)" + MONTH + "\\.?",
                    YEAR + "(?:" + GAP + "*M|" + GAP + "+|(?=\\d\\d$))" + MONTH + "\\.?",
                    MONTH + "(?:" + GAP + "+|(?<=\\p{L}))" + YEAR + "\\.?",
                    "(?<month>\\p{L}{3,})" + GAP + "*(?<year>\\d\\d)")
            .map(Pattern::compile)
            .toList();

    /** Returns null if a text is no period. A bare number is a month only if its heading says so. */
    static @Nullable PeriodText of(String text, boolean underMonth) {
        if (text.isEmpty()) {
            return NONE;
        }
        for (Pattern form : FORMS) {
            Matcher parts = form.matcher(text);
            if (parts.matches()) {
                int year = number(parts.group("year"));
                String written = parts.group("month");
                boolean named = written.chars().anyMatch(Character::isLetter);
                int month = named ? TrafficWords.month(written) : number(written);
                if (named ? month > 0 : year > 0 || underMonth) {
                    return new PeriodText(year > 0 && year < 100 ? 2000 + year : year, month, false);
                }
            }
        }
        return ofDay(DateText.of(text));
    }

    private static int number(String digits) {
        return digits.isEmpty() ? 0 : Integer.parseInt(digits);
    }

    // A month is written as its first or last day, which tells 01/02/2025 from 02/01/2025.
    private static @Nullable PeriodText ofDay(@Nullable DateText date) {
        List<LocalDate> days = date == null
                ? List.of()
                : Stream.of(date.in(DateOrder.DMY), date.in(DateOrder.MDY))
                        .filter(Objects::nonNull)
                        .distinct()
                        .toList();
        return days.stream()
                .filter(day -> days.size() == 1 || day.getDayOfMonth() == 1)
                .map(day -> new PeriodText(day.getYear(), day.getMonthValue(), true))
                .findFirst()
                .orElse(null);
    }

    /** Takes what this lacks from another. */
    PeriodText or(PeriodText other) {
        return new PeriodText(
                year > 0 ? year : other.year, month > 0 ? month : other.month, month > 0 ? isDay : other.isDay);
    }

    int in(PeriodUnit unit) {
        return unit.of(LocalDate.of(year, Math.max(month, 1), 1));
    }
}
