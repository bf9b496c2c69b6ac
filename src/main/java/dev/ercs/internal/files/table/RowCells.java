package dev.ercs.internal.files.table;

import java.util.AbstractList;
import java.util.Map;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The cells of a row that pass through to output. Unmodifiable. */
public final class RowCells extends AbstractList<String> implements RandomAccess {
    private final String[] cells;
    private final int[] kept;
    private final Map<Integer, FormattedNumber> numbers;

    RowCells(String[] cells, int[] kept, Map<Integer, FormattedNumber> numbers) {
        this.cells = cells;
        this.kept = kept;
        this.numbers = numbers;
    }

    @Override
    public String get(int column) {
        return kept[column] < cells.length ? cells[kept[column]] : "";
    }

    @Override
    public int size() {
        return kept.length;
    }

    /** Returns the number behind a cell's text, if it had a format. */
    public @Nullable FormattedNumber number(int column) {
        return numbers.isEmpty() ? null : numbers.get(kept[column]);
    }
}
