package dev.ercs.internal.rulesets.merge;

import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Column;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Table;
import dev.ercs.internal.tables.workbook.TableWords;
import dev.ercs.internal.terms.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Settles the codes that one side has dropped while the other has added rows for them. No cell shows that conflict. */
final class DroppedCodes {
    // A shorter text, such as 5 or X, is a code only where its column or row says so.
    private static final int SHORTEST_DISTINCT_CODE = 4;

    private final Set<Row> restored = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Row> discarded = Collections.newSetFromMap(new IdentityHashMap<>());

    DroppedCodes(@Nullable Book base, Book ours, Book theirs, TableWords words, Referee referee) {
        if (base == null) {
            return;
        }
        base.terms().entries().forEach((kind, entries) -> {
            for (String code : entries.codes()) {
                boolean our = ours.terms().codes(kind).contains(code);
                if (our == theirs.terms().codes(kind).contains(code)) {
                    continue;
                }
                List<Row> added = new ArrayList<>();
                List<String> sheets = addedRows(base, our ? ours : theirs, kind, code, added);
                if (!added.isEmpty()) {
                    String use = "New rows for it in " + Spelling.list(sheets);
                    Side side = referee.resolve(
                            Place.of(ours.file()),
                            words.label(kind, code),
                            "As it was",
                            our ? use : null,
                            our ? null : use);
                    if (our == (side == Side.OURS)) {
                        restore(base, kind, code);
                    } else {
                        discarded.addAll(added);
                    }
                }
            }
        });
    }

    /** Tells whether a row of the base defines a code that is to stay, although one side has removed the row. */
    boolean restores(Row row) {
        return restored.contains(row);
    }

    /** Tells whether a side's new row is for a code that is to go. */
    boolean discards(@Nullable Row row) {
        return discarded.contains(row);
    }

    private static List<String> addedRows(Book base, Book side, String kind, String code, List<Row> added) {
        List<String> sheets = new ArrayList<>();
        side.tables().forEach((name, table) -> {
            Table was = base.tables().get(name);
            Set<String> old =
                    was == null ? Set.of() : RowPairs.byKey(was.rows()).keySet();
            if (added.addAll(table.rows().stream()
                    .filter(row -> !old.contains(row.key())
                            && table.columns().stream().anyMatch(column -> names(row, column, kind, code)))
                    .toList())) {
                sheets.add(Spelling.quote(name));
            }
        });
        return sheets;
    }

    // A code that stays needs all its rows, so those that were deleted with it come back.
    private void restore(Book base, String kind, String code) {
        for (Table table : base.tables().values()) {
            table.rows().stream()
                    .filter(row ->
                            table.columns().stream().anyMatch(column -> column.key() && names(row, column, kind, code)))
                    .forEach(restored::add);
        }
    }

    private static boolean names(Row row, Column column, String kind, String code) {
        if (column.kind() != null) {
            return kind.equals(column.kind()) && row.codes(column.heading()).contains(code);
        }
        return row.text(column.heading()).equals(code)
                && (row.cells().values().stream().anyMatch(cell -> cell.text().equals(kind))
                        || (column.type() == Column.Type.TEXT && code.length() >= SHORTEST_DISTINCT_CODE));
    }
}
