package dev.ercs.report;

import dev.ercs.Decimals;
import java.math.BigDecimal;

/** Writes numbers for people: every digit, in groups of three with a space that no language takes for a decimal mark. */
final class Figures {
    private Figures() {}

    static String of(long number) {
        return of(BigDecimal.valueOf(number));
    }

    static String of(BigDecimal number) {
        StringBuilder text = new StringBuilder(Decimals.plain(number).toString());
        int point = text.indexOf(".");
        for (int at = (point < 0 ? text.length() : point) - 3; at > (number.signum() < 0 ? 1 : 0); at -= 3) {
            text.insert(at, '\u202f');
        }
        return text.toString();
    }
}
