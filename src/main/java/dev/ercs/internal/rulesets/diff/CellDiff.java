package dev.ercs.internal.rulesets.diff;

import dev.ercs.internal.rulesets.diff.RuleSetDiff.CellChange;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.workbook.Cell;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds changed cells. Rows are matched by key, so sorting and formatting are no change. */
public final class CellDiff {
    // Pairing compares every leftover row with every other, so it is given up where a table was rewritten.
    private static final int MOST_ROWS_PAIRED = 500;

    private final TablePair tables;
    private final List<CellChange> changes;

    private CellDiff(TablePair tables, List<CellChange> changes) {
        this.tables = tables;
        this.changes = changes;
    }

    public static List<CellChange> between(RuleSource old, RuleSource changed) {
        List<CellChange> changes = new ArrayList<>();
        TablePair.all(old, changed).forEach(tables -> new CellDiff(tables, changes).compare());
        return changes;
    }

    private void compare() {
        Table old = tables.old();
        Table changed = tables.changed();
        if (old != null
                && changed != null
                && !old.source().text().equals(changed.source().text())) {
            changes.add(new CellChange(
                    tables.file(),
                    tables.sheet(),
                    changed.source().address(),
                    "",
                    "Source",
                    old.source().text(),
                    changed.source().text()));
        }
        Map<String, Row> gone = new LinkedHashMap<>();
        (old == null ? List.<Row>of() : old.rows()).forEach(row -> gone.put(row.key(), row));
        List<Row> rows = changed == null ? List.of() : changed.rows();
        Map<String, Row> partners = new HashMap<>();
        for (Row row : rows) {
            Row same = gone.remove(row.key());
            if (same != null) {
                partners.put(row.key(), same);
            }
        }
        for (Row row : rows) {
            Row partner = partners.containsKey(row.key()) ? partners.get(row.key()) : takeMostSimilar(row, gone);
            compare(partner, row);
        }
        gone.values().forEach(row -> compare(row, null));
    }

    /** A row whose key was edited is still the same row if at least half of its cells are unchanged. */
    private static @Nullable Row takeMostSimilar(Row row, Map<String, Row> gone) {
        if (gone.size() > MOST_ROWS_PAIRED) {
            return null;
        }
        Function<Row, Long> equalCells = other -> row.cells().keySet().stream()
                .filter(heading -> row.text(heading).equals(other.text(heading)))
                .count();
        return gone.values().stream()
                .filter(other -> equalCells.apply(other) * 2 >= row.cells().size())
                .max(Comparator.comparing(equalCells)
                        .thenComparingInt(other -> -Math.abs(other.number() - row.number())))
                .map(other -> gone.remove(other.key()))
                .orElse(null);
    }

    private void compare(@Nullable Row old, @Nullable Row changed) {
        Row named = Objects.requireNonNull(changed != null ? changed : old);
        Map<String, Cell> cells = new LinkedHashMap<>(named.cells());
        if (old != null) {
            old.cells().forEach(cells::putIfAbsent);
        }
        cells.forEach((heading, cell) -> {
            String from = old == null ? null : old.text(heading);
            String to = changed == null ? null : changed.text(heading);
            if (!Objects.toString(from, "").equals(Objects.toString(to, ""))) {
                changes.add(
                        new CellChange(tables.file(), tables.sheet(), cell.address(), named.key(), heading, from, to));
            }
        });
    }
}
