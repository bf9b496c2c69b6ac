package dev.ercs.internal.render.xlsx;

import java.util.Collection;
import java.util.regex.Pattern;

/** Small pieces of a workbook's XML. */
public final class XlsxMarkup {
    // What XML cannot hold is written as _x0001_, so a text that already looks like that needs escaping too.
    private static final Pattern UNSAFE =
            Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF]|_(?=x\\p{XDigit}{4}_)");

    private XlsxMarkup() {}

    /** Returns a text as it is written in an element or an attribute. */
    public static String escape(String text) {
        if (isPlain(text)) {
            return text;
        }
        return UNSAFE.matcher(text)
                .replaceAll(found -> "_x%04X_".formatted((int) found.group().charAt(0)))
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("\n", "&#10;");
    }

    // Without this check, scoring 240,000 rows into a workbook takes a fifth longer.
    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c == '&' || c == '<' || c == '>' || c == '"' || c >= 0xFFFE) {
                return false;
            }
        }
        return !text.contains("_x");
    }

    /** Returns an element that counts its entries, or nothing if there are none. */
    static String list(String name, Collection<String> entries) {
        return entries.isEmpty()
                ? ""
                : "<" + name + " count=\"" + entries.size() + "\">" + String.join("", entries) + "</" + name + ">";
    }
}
