package dev.ercs.internal.tables.check;

import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Headings;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Table;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The order that a column "Rank" gives to a list. */
public final class Ranks {
    private Ranks() {}

    /** Returns the rank of each row, by its key. */
    public static Map<String, Integer> of(Table list) {
        Map<String, Integer> ranks = new LinkedHashMap<>();
        list.rows().forEach(row -> ranks.put(row.key(), row.whole(Headings.RANK)));
        return ranks;
    }

    /**
     * Refuses two rows of one rank. Rows compete only if their keys differ in the last part alone.
     *
     * @param withOutsiders sheets in which rank 0 marks rows that stand outside the order
     */
    public static void check(Book book, Set<String> withOutsiders, Faults faults) {
        for (Table table : book.tables().values()) {
            Map<String, Row> seen = new HashMap<>();
            for (Row row : book.isSound(table.name()) && table.has(Headings.RANK) ? table.rows() : List.<Row>of()) {
                int rank = row.whole(Headings.RANK);
                String list = row.key().substring(0, row.key().lastIndexOf(',') + 1);
                Row other =
                        rank == 0 && withOutsiders.contains(table.name()) ? null : seen.putIfAbsent(list + rank, row);
                if (other != null) {
                    faults.add(table.place(row, Headings.RANK)
                            .error(
                                    "DUPLICATE_RANK",
                                    row.text(Headings.RANK),
                                    row.key() + " has the same rank as " + other.key() + " at "
                                            + other.cell(Headings.RANK).address() + ". Give each its own."));
                }
            }
        }
    }
}
