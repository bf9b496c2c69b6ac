package dev.ercs.internal.files.xlsx;

import dev.ercs.internal.files.table.FormattedNumber;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.poi.ss.format.CellFormatPart;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/** A number format. POI formats the number, but takes "SMS-"0000 for a date and a date with "UTC" for none. */
final class NumberLook {
    private static final int LONGEST_CODE = 255;
    private static final int DAYS_FROM_1900_TO_1904 = 1462;
    private static final double HALF_A_MILLISECOND = 0.0005 / 86_400;
    private static final MathContext SHOWN_DIGITS = new MathContext(15);
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].");
    private static final Pattern ELAPSED = Pattern.compile("(?i)\\[(h+|m+|s+)]");
    private static final Pattern DATE_PART = Pattern.compile("(?i)[dmyhs]");
    private static final Pattern SECTION = Pattern.compile("(?:\"[^\"]*\"|\\\\.|[^;])+");
    // Grouping, rounding and signs of money say nothing that the bare number does not.
    private static final Pattern ADDS_MEANING = Pattern.compile("[\\p{L}%]|^[^.]*0[^.]*0");

    static final NumberLook GENERAL = new NumberLook(0, "", false);

    private final int id;
    private final String code;
    private final boolean from1904;
    private final boolean elapsed;
    private final boolean date;
    private final List<CellFormatPart> sections = new ArrayList<>();

    /** An empty code stands for the built-in format with the id. */
    NumberLook(int id, String code, boolean from1904) {
        this.id = id;
        this.code = code.length() > LONGEST_CODE ? "" : code;
        this.from1904 = from1904;
        String whole = this.code.isEmpty() ? Objects.toString(BuiltinFormats.getBuiltinFormat(id), "") : this.code;
        String bare = LITERAL.matcher(whole).replaceAll("").replaceFirst(";.*", "");
        this.elapsed = ELAPSED.matcher(bare).find();
        bare = bare.replaceAll("(?i)\\[[^\\]]*]|general|reserved.*", "");
        boolean eastAsianDate = this.code.isEmpty() && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
        this.date = !elapsed
                && (eastAsianDate
                        || (DATE_PART.matcher(bare).find()
                                && !bare.replaceAll("\\.0+", "").matches(".*[0#].*")));
        String first = whole.replaceAll("(?i)[_*].|\\[[^\\]]*]|general|reserved.*|E[+-]0+", "")
                .replaceFirst(";.*", "");
        if (elapsed || (!date && ADDS_MEANING.matcher(first).find())) {
            try {
                SECTION.matcher(whole)
                        .results()
                        .forEach(section -> sections.add(new CellFormatPart(Locale.ROOT, section.group())));
            } catch (RuntimeException notUnderstood) {
                sections.clear();
            }
        }
    }

    /** Returns a number as text: a date in ISO form, a duration as shown, or else its fifteen digits. */
    String plain(String stored) {
        try {
            double value = Double.parseDouble(stored);
            if (date && value >= 0 && value < 2.9e6) {
                LocalDateTime time = DateUtil.getLocalDateTime(value, from1904, true);
                if (value < 1) {
                    return time.toLocalTime().toString();
                }
                return time.toLocalDate() + (time.toLocalTime().toSecondOfDay() == 0 ? "" : " " + time.toLocalTime());
            }
            String digits = BigDecimal.valueOf(value)
                    .round(SHOWN_DIGITS)
                    .stripTrailingZeros()
                    .toPlainString();
            // As in a time of day, no seconds are written if there are none.
            return elapsed
                    ? shown(value + HALF_A_MILLISECOND, digits).replaceFirst("^(\\d+:\\d\\d):00$", "$1")
                    : digits;
        } catch (NumberFormatException e) {
            return stored;
        }
    }

    /** Returns the number with this format, or null if there is none to keep. */
    @Nullable
    FormattedNumber formatted(String stored, String plain) {
        try {
            double value = id == 0 && code.isEmpty() ? Double.NaN : Double.parseDouble(stored);
            if (!Double.isFinite(value)) {
                return null;
            }
            double from1900 = date && from1904 && value >= 1 ? value + DAYS_FROM_1900_TO_1904 : value;
            String text = from1900 == (int) from1900 ? Integer.toString((int) from1900) : Double.toString(from1900);
            return new FormattedNumber(text, id, code, elapsed ? plain : shown(value, plain));
        } catch (NumberFormatException e) {
            return null;
        }
    }

    private String shown(double value, String otherwise) {
        if (sections.isEmpty() || (value < 0 && sections.size() > 1)) {
            return otherwise;
        }
        try {
            CellFormatPart section = value == 0 && sections.size() > 2
                    ? sections.get(2)
                    : sections.stream()
                            .filter(part -> part.applies(value))
                            .findFirst()
                            .orElse(sections.get(0));
            String text = section.apply(value).text.strip();
            return text.isEmpty() ? otherwise : text;
        } catch (RuntimeException notUnderstood) {
            return otherwise;
        }
    }
}
