package dev.ercs;

import java.math.BigDecimal;

/** Decimals that print as people write them, whichever JSON library or template prints them. */
public final class Decimals {
    private Decimals() {}

    /** Returns the same number with no trailing zeros after the point, and a {@code toString} with no exponent. */
    public static BigDecimal plain(BigDecimal value) {
        return value instanceof Plain
                ? value
                : new Plain(value.stripTrailingZeros().toPlainString());
    }

    private static final class Plain extends BigDecimal {
        private static final long serialVersionUID = 1L;

        private final String text;

        Plain(String text) {
            super(text);
            this.text = text;
        }

        @Override
        public String toString() {
            return text;
        }

        @Override
        public String toPlainString() {
            return text;
        }
    }
}
