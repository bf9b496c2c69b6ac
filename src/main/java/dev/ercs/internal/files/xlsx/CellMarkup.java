package dev.ercs.internal.files.xlsx;

import dev.ercs.internal.files.results.FormulaGuard;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.regex.Pattern;

/** The XML of some cells in a row, and how wide each is. Text always stays text. */
final class CellMarkup {
    static final int LONGEST_TEXT = 32_767;

    private static final Pattern UNSAFE =
            Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF]|_(?=x\\p{XDigit}{4}_)");
    static final int WIDEST = 60;

    private final StringBuilder xml = new StringBuilder();
    private final StyleSheet styles;
    private final int[] widths;
    private final BitSet numeric = new BitSet();
    private int column;
    private long cut;

    CellMarkup(StyleSheet styles, int columns) {
        this.styles = styles;
        this.widths = new int[columns];
    }

    static String escape(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' '
                    || c == '&'
                    || c == '<'
                    || c == '>'
                    || c == '"'
                    || c >= 0xFFFE
                    || (c == '_' && text.startsWith("x", i + 1))) {
                return storable(text)
                        .replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace(">", "&gt;")
                        .replace("\"", "&quot;")
                        .replace("\n", "&#10;");
            }
        }
        return text;
    }

    /** Spells out the characters that XML cannot hold. */
    static String storable(String text) {
        return UNSAFE.matcher(text)
                .replaceAll(found -> "_x%04X_".formatted((int) found.group().charAt(0)));
    }

    static String shortened(String text) {
        int end = LONGEST_TEXT - 3;
        return text.length() <= LONGEST_TEXT
                ? text
                : text.substring(0, Character.isHighSurrogate(text.charAt(end - 1)) ? end - 1 : end) + "...";
    }

    void startRow() {
        column = 0;
    }

    void widen(int position, int width) {
        widths[position] = Math.max(widths[position], Math.min(width, WIDEST));
    }

    private StringBuilder open(int style, int width) {
        widen(column++, width);
        return style == StyleSheet.PLAIN
                ? xml.append("<c")
                : xml.append("<c s=\"").append(style).append('"');
    }

    void text(String whole, int style) {
        if (whole.isEmpty()) {
            open(style, 0).append("/>");
            return;
        }
        String text = shortened(whole);
        cut += whole.length() > LONGEST_TEXT ? 1 : 0;
        boolean spaced = text.charAt(0) <= ' ' || text.charAt(text.length() - 1) <= ' ' || text.indexOf('\n') >= 0;
        boolean unstyled = style == StyleSheet.PLAIN || style == styles.text;
        boolean capitals = Character.isUpperCase(text.charAt(text.length() - 1));
        open(unstyled && FormulaGuard.isNeeded(text) ? styles.guarded : style, text.length() * (capitals ? 4 : 3) / 3)
                .append(spaced ? " t=\"inlineStr\"><is><t xml:space=\"preserve\">" : " t=\"inlineStr\"><is><t>")
                .append(escape(text))
                .append("</t></is></c>");
    }

    /** Comes after the first rows, and lines up with them. */
    void heading(String text) {
        widen(column, text.length() + 4);
        text(text, numeric.get(column) ? styles.numberHeading : styles.heading);
    }

    void number(String digits, int style, int width) {
        numeric.set(column, style != styles.date);
        open(style, width).append("><v>").append(digits).append("</v></c>");
    }

    /** Returns the cells added since the last call. */
    byte[] take() {
        byte[] bytes = xml.toString().getBytes(StandardCharsets.UTF_8);
        xml.setLength(0);
        return bytes;
    }

    int width(int position) {
        return widths[position];
    }

    /** Returns how many texts were too long for a cell. */
    long cut() {
        return cut;
    }
}
