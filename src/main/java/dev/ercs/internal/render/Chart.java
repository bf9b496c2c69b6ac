package dev.ercs.internal.render;

import java.util.List;

/**
 * A chart of some rows of a {@link Section}, whose first column names them. An empty cell leaves a gap.
 *
 * @param from the first row, counted from 0
 * @param to the row after the last
 */
public record Chart(String title, int from, int to, List<Series> series) {
    /** How a column of the table is drawn. */
    public enum Shape {
        DARK_COLUMNS,
        PALE_COLUMNS,
        /** Horizontal bars, for long names. A page shows them inside the table. */
        BARS,
        LINE,
        /** A dashed threshold. */
        LEVEL,
        /** Points that call for attention. */
        ALERTS
    }

    /** A column of the table, counted from 0. */
    public record Series(Shape shape, int column) {}
}
