package dev.ercs.internal.render;

/** Keeps a spreadsheet from running users' text, with an apostrophe that reading takes off again. */
public final class FormulaGuard {
    private FormulaGuard() {}

    /** Returns whether a text starts like a formula, or like a guarded one. Signed numbers and a lone sign do not. */
    public static boolean isNeeded(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '=' || c == '@') {
                return true;
            }
            if (c == '+' || c == '-') {
                return !isNumber(text, i + 1);
            }
            if (c > ' ' && c != '\'') {
                return false;
            }
        }
        return false;
    }

    private static boolean isNumber(String text, int from) {
        for (int i = from; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && c != '.' && c != ',') {
                return false;
            }
        }
        return true;
    }

    public static String add(String text) {
        return isNeeded(text) ? "'" + text : text;
    }

    public static String remove(String text) {
        return text.startsWith("'") && isNeeded(text) ? text.substring(1) : text;
    }
}
