package dev.ercs.internal.rulesets.merge.sheet;

import dev.ercs.internal.tables.formula.FormulaToken;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/**
 * How the cells of one sheet move.
 *
 * @param top the first row in which columns move; the titles above it stay where they are
 */
public record Moves(Axis rows, Axis columns, int top) {
    public Moves(int top) {
        this(new Axis(), new Axis(), top);
    }

    boolean areNone() {
        return rows.isUnchanged() && columns.isUnchanged();
    }

    /** Returns where cells lie afterwards, or null if all of them are gone. */
    @Nullable
    CellRangeAddress of(CellRangeAddress cells) {
        return of(cells, false, false);
    }

    /** As {@link #of(CellRangeAddress)}, for a range that takes in the rows or columns put in at its edges. */
    @Nullable
    CellRangeAddress of(CellRangeAddress cells, boolean growsDown, boolean growsAcross) {
        int[] down = span(rows, cells.getFirstRow(), cells.getLastRow(), growsDown, FormulaToken.ROWS);
        int[] across = cells.getLastRow() < top
                ? new int[] {cells.getFirstColumn(), cells.getLastColumn()}
                : span(columns, cells.getFirstColumn(), cells.getLastColumn(), growsAcross, FormulaToken.COLUMNS);
        return down[0] > down[1] || across[0] > across[1]
                ? null
                : new CellRangeAddress(down[0], down[1], across[0], across[1]);
    }

    /** Returns where the top of a range lies afterwards, whichever cell that then is. */
    @Nullable
    CellRangeAddress ofTopCell(CellRangeAddress cell) {
        CellRangeAddress moved = new Moves(new Axis(), columns, top).of(cell);
        if (moved != null) {
            moved.setFirstRow(rows.first(cell.getFirstRow()));
            moved.setLastRow(moved.getFirstRow());
        }
        return moved;
    }

    private static int[] span(Axis axis, int from, int to, boolean grows, int lines) {
        int last = grows ? axis.last(to) : axis.moved(to) - (axis.removes(to) ? 1 : 0);
        return new int[] {grows ? axis.first(from) : axis.moved(from), to == lines - 1 ? to : Math.min(last, lines - 1)
        };
    }
}
