package dev.ercs.internal.render.xlsx;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The styles that a workbook has used so far. Each is known by a number. */
public final class StyleSheet {
    static final int PLAIN = 0;

    private static final int FIRST_OWN_FORMAT = 164;
    private static final int TEXT_FORMAT = 49;
    private static final String AS_TEXT = " quotePrefix=\"1\"";
    private static final String NAVY = "#1F3A5F";
    private static final String WHITE = "#FFFFFF";

    private final Map<String, Integer> formats = new LinkedHashMap<>();
    private final Map<String, Integer> fonts = new LinkedHashMap<>();
    private final Map<String, Integer> fills = new LinkedHashMap<>();
    private final Map<String, Integer> styles = new LinkedHashMap<>();

    /** Keeps what is typed or picked as text, so that 2-19 does not turn into a date. */
    public final int text;
    /** For a text that starts like a formula. */
    final int guarded;

    public final int date;
    public final int strong;
    final int heading;
    final int numberHeading;
    public final int figure;

    StyleSheet() {
        font("<sz val=\"11\"/>");
        index(fills, "<fill><patternFill patternType=\"none\"/></fill>");
        index(fills, "<fill><patternFill patternType=\"gray125\"/></fill>");
        style(0, 0, 0, "", "");
        text = style(TEXT_FORMAT, 0, 0, "", "");
        guarded = style(TEXT_FORMAT, 0, 0, AS_TEXT, "");
        date = style(format("yyyy\\-mm\\-dd"), 0, 0, "", "<alignment horizontal=\"left\"/>");
        strong = style(0, font("<b/><sz val=\"11\"/>"), 0, "", "<alignment vertical=\"top\"/>");
        heading = painted(NAVY, WHITE, "");
        // Leaves room for the filter's button.
        numberHeading = painted(NAVY, WHITE, "", right(2));
        figure = number(0, "");
    }

    private static int index(Map<String, Integer> list, String entry) {
        return list.computeIfAbsent(entry, key -> list.size());
    }

    private int format(String code) {
        return code.isEmpty() ? 0 : FIRST_OWN_FORMAT + index(formats, code);
    }

    private int font(String look) {
        return index(fonts, "<font>" + look + "<name val=\"Calibri\"/></font>");
    }

    private int style(int format, int font, int fill, String attributes, String alignment) {
        return index(
                styles,
                "<xf numFmtId=\"" + format + "\" fontId=\"" + font + "\" fillId=\"" + fill
                        + "\" borderId=\"0\" xfId=\"0\" applyNumberFormat=\"1\" applyFont=\"1\" applyFill=\"1\" applyAlignment=\"1\""
                        + attributes + ">" + alignment + "</xf>");
    }

    int wrapped(boolean startsLikeFormula) {
        return style(0, 0, 0, startsLikeFormula ? AS_TEXT : "", "<alignment vertical=\"top\" wrapText=\"1\"/>");
    }

    /** Returns the style for a format's code or, if that is empty, for a built-in format. */
    public int number(int id, String code) {
        return style(code.isEmpty() && id < FIRST_OWN_FORMAT ? id : format(code), 0, 0, "", right(1));
    }

    private static String right(int indent) {
        return "<alignment horizontal=\"right\" indent=\"" + indent + "\"/>";
    }

    /** The code is that of a number format, or empty for a text. */
    int painted(String fill, String ink, String code) {
        return painted(fill, ink, code, code.isEmpty() ? "" : right(1));
    }

    private int painted(String fill, String ink, String code, String alignment) {
        int background = index(
                fills,
                "<fill><patternFill patternType=\"solid\"><fgColor rgb=\"FF" + fill.substring(1)
                        + "\"/></patternFill></fill>");
        return style(
                format(code),
                font("<b/><sz val=\"11\"/><color rgb=\"FF" + ink.substring(1) + "\"/>"),
                background,
                "",
                alignment);
    }

    /** Returns the content of the part. */
    String xml() {
        return XlsxMarkup.list(
                        "numFmts",
                        formats.entrySet().stream()
                                .map(format -> "<numFmt numFmtId=\"" + (FIRST_OWN_FORMAT + format.getValue())
                                        + "\" formatCode=\"" + XlsxMarkup.escape(format.getKey()) + "\"/>")
                                .toList())
                + XlsxMarkup.list("fonts", fonts.keySet())
                + XlsxMarkup.list("fills", fills.keySet())
                + XlsxMarkup.list("borders", List.of("<border/>"))
                + XlsxMarkup.list(
                        "cellStyleXfs", List.of("<xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" borderId=\"0\"/>"))
                + XlsxMarkup.list("cellXfs", styles.keySet())
                + XlsxMarkup.list("cellStyles", List.of("<cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/>"));
    }
}
