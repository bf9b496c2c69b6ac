package dev.ercs.internal.rulesets.load;

import dev.ercs.Level;
import dev.ercs.RuleProblem;
import dev.ercs.RuleSetException;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Cell;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Table;
import dev.ercs.internal.terms.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Says what today's check has against tables that were kept. It only ever warns, and changes nothing. */
public final class Objections {
    private static final int MOST_CELLS = 20;
    private static final String KEPT = "This version goes on scoring as it did.";

    private Objections() {}

    /** Returns warnings, given a way to judge the same files anew that throws {@link RuleSetException}. */
    public static List<RuleProblem> to(RuleSource kept, Supplier<RuleSource> anew) {
        try {
            RuleSource today = anew.get();
            return today.digest().equals(kept.digest()) ? today.warnings() : differences(kept, today);
        } catch (RuleSetException refusal) {
            return refusal.problems().stream()
                    .filter(problem -> problem.level() == Level.ERROR)
                    .map(error -> new Place(error.file(), error.sheet(), error.cell(), error.line())
                            .warning(
                                    "REFUSED_TODAY",
                                    error.value(),
                                    "today's check would refuse this: " + error.message() + " " + KEPT))
                    .toList();
        }
    }

    private static List<RuleProblem> differences(RuleSource kept, RuleSource today) {
        List<RuleProblem> cells = new ArrayList<>();
        today.books()
                .forEach((scheme, book) -> book.tables().forEach((name, table) -> {
                    Book keptBook = kept.books().get(scheme);
                    Table keptTable =
                            keptBook == null ? null : keptBook.tables().get(name);
                    if (keptTable == null) {
                        cells.add(difference(table.place(), null, "this sheet was not read, and today it would be."));
                    } else {
                        compare(keptTable, table, cells);
                    }
                }));
        return cells.isEmpty()
                ? List.of(
                        difference(Place.of(RuleFiles.TABLES), null, "the workbooks would be read differently today."))
                : cells.stream().limit(MOST_CELLS).toList();
    }

    private static void compare(Table kept, Table today, List<RuleProblem> cells) {
        Map<String, String> keptTexts = new HashMap<>();
        kept.rows().forEach(row -> row.cells().values().forEach(cell -> keptTexts.put(cell.address(), cell.text())));
        for (Row row : today.rows()) {
            for (Cell cell : row.cells().values()) {
                String was = keptTexts.getOrDefault(cell.address(), "");
                if (!was.equals(cell.text())) {
                    cells.add(difference(
                            today.place().cell(cell.address()),
                            was,
                            "this cell was read as " + Spelling.quote(was) + ", and today it would be "
                                    + Spelling.quote(cell.text()) + "."));
                }
            }
        }
    }

    private static RuleProblem difference(Place place, @Nullable String value, String what) {
        return place.warning(
                "READ_DIFFERENTLY_TODAY",
                value,
                what + " " + KEPT + " To correct it, make a new version from the same workbook.");
    }
}
