package dev.ercs.internal.scheme.ercs;

import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.check.Ranks;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Headings;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Table;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Warns where more loss of life gives a lower severity, or more people a lower category. */
final class SeverityTrends {
    private SeverityTrends() {}

    static void run(Book book, Faults faults) {
        if (!book.isSound(ErcsSheets.CATEGORIES)) {
            return;
        }
        Map<String, Integer> categories = Ranks.of(book.table(ErcsSheets.CATEGORIES));
        if (book.isSound(ErcsSheets.SEVERITY, ErcsSheets.SEVERITY_LEVELS)) {
            Table table = book.table(ErcsSheets.SEVERITY);
            List<Row> rising = table.rows().stream()
                    .sorted(Comparator.comparing(
                            row -> categories.getOrDefault(row.text(ErcsHeadings.LOSS_OF_LIFE), 0)))
                    .toList();
            neverFalls(
                    table,
                    rising,
                    ErcsHeadings.KEY_RISK_AREA,
                    ErcsHeadings.SEVERITY,
                    Ranks.of(book.table(ErcsSheets.SEVERITY_LEVELS)),
                    "less loss of life",
                    faults);
        }
        if (book.isSound(ErcsSheets.LOSS_OF_LIFE)) {
            Table table = book.table(ErcsSheets.LOSS_OF_LIFE);
            neverFalls(
                    table,
                    table.rowsBy(Headings.FROM),
                    ErcsHeadings.FACT,
                    ErcsHeadings.LOSS_OF_LIFE,
                    categories,
                    "fewer people",
                    faults);
        }
    }

    private static void neverFalls(
            Table table,
            List<Row> rising,
            String group,
            String heading,
            Map<String, Integer> ranks,
            String milder,
            Faults faults) {
        Map<String, Row> last = new HashMap<>();
        for (Row row : rising) {
            Row before = last.put(row.text(group), row);
            if (before != null
                    && ranks.getOrDefault(row.text(heading), 0) < ranks.getOrDefault(before.text(heading), 0)) {
                faults.add(table.place(row, heading)
                        .warning(
                                "SEVERITY_FALLS",
                                row.text(heading),
                                "this is " + row.text(heading) + ", yet "
                                        + before.cell(heading).address() + ", which is for " + milder + ", is "
                                        + before.text(heading)
                                        + " and ranks higher. Check both cells, and the ranks."));
            }
        }
    }
}
