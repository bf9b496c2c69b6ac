package dev.ercs.internal.tables.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;

/**
 * A piece of a formula. POI's parser gives up on much that Excel writes, such as {@code LET}, so references are found
 * here by their look alone.
 *
 * @param prefix the file and sheet before it, as written and with the {@code !}; or nothing
 */
public record FormulaToken(Form form, String prefix, String body) {
    public static final int ROWS = SpreadsheetVersion.EXCEL2007.getMaxRows();
    public static final int COLUMNS = SpreadsheetVersion.EXCEL2007.getMaxColumns();
    public static final String BROKEN = "#REF!";

    private static final String LETTER = "[\\p{L}\\p{M}\\p{N}_.?\\\\]";
    private static final String COLUMN = "\\$?(?:[A-W]?[A-Z]{1,2}|X[A-E][A-Z]|XF[A-D])";
    private static final String ROW = "\\$?[1-9]\\d{0,6}";
    private static final Pattern TOKEN = Pattern.compile(
            "(?<TEXT>(?:\"[^\"]*+\")++)|#[A-Z/0]++[!?]?"
                    + "|(?<prefix>(?:'[^']*+')++(?:!|#\\$?[^.]*+\\.)|(?:\\[[^\\]]*+])?" + LETTER + "*+!"
                    + "|(?!" + COLUMN + ROW + ":)" + LETTER + "++:" + LETTER + "++!)?"
                    + "(?:(?<AREA>(?:" + COLUMN + ROW + "(?::" + COLUMN + ROW + ")?|" + COLUMN + ":" + COLUMN + "|"
                    + ROW + ":" + ROW + ")(?!" + LETTER + "|[(\\[]))"
                    + "|\\d[\\d.]*+(?:E[+-]?\\d++)?"
                    + "|(?<FUNCTION>" + LETTER + "++\\()"
                    + "|(?<TABLE>" + LETTER + "*+\\[(?:'.|[^\\[\\]]|\\[(?:'.|[^\\]])*+])*+])"
                    + "|(?<NAME>" + LETTER + "++)|#REF!|.)",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    private static final Pattern CORNER = Pattern.compile("(?i)(?:(\\$?)([A-Z]+))?(?:(\\$?)(\\d+))?");

    /** What a piece is. A function's body ends with its opening bracket. */
    public enum Form {
        TEXT,
        AREA,
        FUNCTION,
        TABLE,
        NAME,
        OTHER
    }

    public static List<FormulaToken> of(String formula) {
        List<FormulaToken> tokens = new ArrayList<>();
        for (Matcher found = TOKEN.matcher(formula); found.find(); ) {
            String prefix = found.group("prefix") == null ? "" : found.group("prefix");
            Form form = Form.OTHER;
            for (Form known : Form.values()) {
                form = known != Form.OTHER && found.group(known.name()) != null ? known : form;
            }
            tokens.add(new FormulaToken(form, prefix, found.group().substring(prefix.length())));
        }
        return tokens;
    }

    /** Returns a formula with each of its areas replaced. */
    public static String replaceAreas(String formula, Function<FormulaToken, String> replacement) {
        return of(formula).stream()
                .map(token -> token.form == Form.AREA ? replacement.apply(token) : token.text())
                .collect(Collectors.joining());
    }

    /** Returns a formula as it reads when it is copied down and to the right. */
    static String copied(String formula, int down, int right) {
        return replaceAreas(
                formula,
                token -> token.rewrite((corner, row, fixed, at) ->
                        fixed ? at : Math.floorMod(at + (row ? down : right), row ? ROWS : COLUMNS)));
    }

    public String text() {
        return prefix + body;
    }

    /** Returns the name of the sheet before it, which may be a span such as {@code First:Last}; or nothing. */
    public String sheet() {
        return prefix.replaceAll("^'|'?!$", "").replace("''", "'");
    }

    boolean isInOtherFile() {
        return prefix.contains("[") || (!prefix.isEmpty() && !prefix.endsWith("!"));
    }

    /** Returns a function's name in capitals, without the marks that programs put before newer ones. */
    public String function() {
        return form == Form.FUNCTION ? body.replaceAll("^(_\\w+\\.)+|\\($", "").toUpperCase(Locale.ROOT) : "";
    }

    public CellRangeAddress area() {
        int[] rows = {0, ROWS - 1};
        int[] columns = {0, COLUMNS - 1};
        rewrite((corner, row, fixed, at) -> {
            int[] ends = row ? rows : columns;
            ends[corner] = at;
            ends[1] = at;
            return at;
        });
        return new CellRangeAddress(
                Math.min(rows[0], rows[1]),
                Math.max(rows[0], rows[1]),
                Math.min(columns[0], columns[1]),
                Math.max(columns[0], columns[1]));
    }

    /** Returns the text of an area once it lies elsewhere. */
    public String at(CellRangeAddress area) {
        return rewrite((corner, row, fixed, at) -> corner == 0
                ? (row ? area.getFirstRow() : area.getFirstColumn())
                : (row ? area.getLastRow() : area.getLastColumn()));
    }

    private interface Coordinate {
        int replace(int corner, boolean row, boolean fixed, int at);
    }

    private String rewrite(Coordinate coordinate) {
        StringBuilder text = new StringBuilder(prefix);
        String[] corners = body.split(":", -1);
        for (int corner = 0; corner < corners.length; corner++) {
            Matcher parts = CORNER.matcher(corners[corner]);
            if (!parts.matches()) {
                throw new IllegalStateException(body + " is no area.");
            }
            text.append(corner > 0 ? ":" : "");
            if (parts.group(2) != null) {
                int at = CellReference.convertColStringToIndex(parts.group(2));
                at = coordinate.replace(corner, false, !parts.group(1).isEmpty(), at);
                text.append(parts.group(1)).append(CellReference.convertNumToColString(at));
            }
            if (parts.group(4) != null) {
                int at = Integer.parseInt(parts.group(4)) - 1;
                at = coordinate.replace(corner, true, !parts.group(3).isEmpty(), at);
                text.append(parts.group(3)).append(at + 1);
            }
        }
        return text.toString();
    }
}
