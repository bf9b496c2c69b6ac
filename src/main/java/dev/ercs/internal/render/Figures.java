package dev.ercs.internal.render;

import dev.ercs.Decimals;
import java.math.BigDecimal;

/** Writes numbers for people: every digit, in groups of three with a space that no language takes for a decimal mark. */
public final class Figures {
    private Figures() {}

    public static String of(Number number) {
        BigDecimal exact = new BigDecimal(number.toString());
        StringBuilder text = new StringBuilder(Decimals.plain(exact).toString());
        int point = text.indexOf(".");
        for (int at = (point < 0 ? text.length() : point) - 3; at > (exact.signum() < 0 ? 1 : 0); at -= 3) {
            text.insert(at, '\u202f');
        }
        return text.toString();
    }
}
