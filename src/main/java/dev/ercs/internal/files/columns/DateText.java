package dev.ercs.internal.files.columns;

import dev.ercs.internal.terms.Spelling;
import dev.ercs.occurrence.DateOrder;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The three parts of a date as it was written. Any time of day after it is dropped.
 *
 * @param settled whether the parts are known to be year, month and day; if not, their order is the column's to decide
 */
public record DateText(int first, int second, int third, boolean settled) {
    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 2199;
    private static final int CENTURY_TURNS_AT = 70;
    private static final LocalDate SPREADSHEET_DAY_ZERO = LocalDate.of(1899, 12, 30);

    /** Loaded only when a date has a word in it. */
    private static final class Words {
        static final int FILLER = 0;
        static final Map<String, Integer> MONTHS = new HashMap<>();

        static {
            List<Locale> locales = Stream.of("en", "it", "cs", "sr-Latn-ME")
                    .map(Locale::forLanguageTag)
                    .toList();
            for (Locale locale : locales) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
                        MONTHS.putIfAbsent(Spelling.key(month.getDisplayName(style, locale)), month.getValue());
                    }
                }
            }
            MONTHS.put("sept", Month.SEPTEMBER.getValue());
            Stream.of("st", "nd", "rd", "th", "of").forEach(word -> MONTHS.put(word, FILLER));
            for (Locale locale : locales) {
                for (DayOfWeek day : DayOfWeek.values()) {
                    MONTHS.putIfAbsent(Spelling.key(day.getDisplayName(TextStyle.FULL, locale)), FILLER);
                    MONTHS.putIfAbsent(Spelling.key(day.getDisplayName(TextStyle.SHORT, locale)), FILLER);
                }
            }
        }

        private Words() {}
    }

    /** Returns the parts of a trimmed text, or null if it is not written like a date. */
    public static @Nullable DateText of(String text) {
        int[] values = new int[3];
        int[] digits = new int[3];
        int count = 0;
        int named = -1;
        int at = 0;
        while (at < text.length() && count < 3) {
            int start = at;
            char c = text.charAt(at);
            if (isDigit(c)) {
                while (at < text.length() && isDigit(text.charAt(at)) && at - start < 9) {
                    values[count] = values[count] * 10 + text.charAt(at++) - '0';
                }
                digits[count++] = at - start;
                if (at - start > 4) {
                    return count == 1 ? ofOneNumber(values[0], text, at) : null;
                }
            } else if (Character.isLetter(c)) {
                while (at < text.length() && Character.isLetter(text.charAt(at))) {
                    at++;
                }
                Integer month = Words.MONTHS.get(Spelling.key(text.substring(start, at)));
                if (month == null || (month != Words.FILLER && named >= 0)) {
                    return null;
                }
                if (month != Words.FILLER) {
                    named = count;
                    values[count++] = month;
                }
            } else if (c == ':') {
                return null;
            } else {
                at++;
            }
        }
        return count == 3 && isTimeOrNothing(text, at) ? arrange(values, digits, named) : null;
    }

    private static @Nullable DateText arrange(int[] values, int[] digits, int named) {
        if (digits[0] == 4) {
            return named == 2 ? null : new DateText(values[0], values[1], values[2], true);
        }
        if (digits[2] != 2 && digits[2] != 4) {
            return null;
        }
        int year = digits[2] == 2 ? fullYear(values[2]) : values[2];
        if (named >= 0) {
            return new DateText(year, values[named], values[1 - named], true);
        }
        return digits[2] == 4 && year < FIRST_YEAR ? null : new DateText(values[0], values[1], values[2], false);
    }

    // Either 20250314, or a spreadsheet's count of days with the time as a fraction.
    private static @Nullable DateText ofOneNumber(int number, String text, int end) {
        if (end == 8 && isTimeOrNothing(text, end)) {
            return new DateText(number / 10_000, number / 100 % 100, number % 100, true);
        }
        boolean fraction = end == text.length()
                || (".,".indexOf(text.charAt(end)) >= 0
                        && text.chars().skip(end + 1L).allMatch(c -> isDigit((char) c)));
        if (end != 5 || !fraction || number < 25_000 || number > 75_000) {
            return null;
        }
        LocalDate day = SPREADSHEET_DAY_ZERO.plusDays(number);
        return new DateText(day.getYear(), day.getMonthValue(), day.getDayOfMonth(), true);
    }

    private static boolean isTimeOrNothing(String text, int from) {
        int at = from;
        while (at < text.length() && " .,TZ\u00a0\u202f".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        if (at == text.length()) {
            return true;
        }
        int start = at;
        while (at < text.length() && isDigit(text.charAt(at))) {
            at++;
        }
        int hour = at - start;
        return start > from
                && (hour == 4
                        || hour == 6
                        || (hour > 0 && hour <= 2 && at < text.length() && ":.h".indexOf(text.charAt(at)) >= 0));
    }

    /** Returns whether a text is part of a date, as a spreadsheet shows a range such as 2-19 that it took for one. */
    static boolean isDateLike(String text) {
        return of(text) != null
                || (text.chars().anyMatch(Character::isLetter) && of(text + " 2000") != null)
                || (text.chars().anyMatch(Character::isLetter) && of("1 " + text) != null);
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static int fullYear(int year) {
        return year >= 100 ? year : year + (year < CENTURY_TURNS_AT ? 2000 : 1900);
    }

    /** Returns the day, or null if the calendar has none such. */
    public @Nullable LocalDate in(DateOrder order) {
        if (settled) {
            return day(first, second, third);
        }
        return switch (order) {
            case DMY -> day(fullYear(third), second, first);
            case MDY -> day(fullYear(third), first, second);
            case YMD -> day(fullYear(first), second, third);
        };
    }

    private static @Nullable LocalDate day(int year, int month, int day) {
        boolean exists = year >= FIRST_YEAR
                && year <= LAST_YEAR
                && month >= 1
                && month <= 12
                && day >= 1
                && day <= Month.of(month).length(Year.isLeap(year));
        return exists ? LocalDate.of(year, month, day) : null;
    }
}
