package dev.ercs.internal.engine.compiler;

import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Table;
import dev.ercs.internal.tables.workbook.Template;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One DRL text for the compiler.
 *
 * @param table set if the text was made from a decision table, which is then what errors must point at
 */
record Unit(String path, String file, String text, @Nullable Table table) {
    private static final String RESOURCES = "src/main/resources/dev/ercs/rules/";

    static List<Unit> ofDrl(Map<String, String> drl) {
        List<Unit> units = new ArrayList<>();
        drl.forEach(
                (name, text) -> units.add(new Unit(RESOURCES + "method" + units.size() + ".drl", name, text, null)));
        return units;
    }

    static List<Unit> of(RuleSource source) {
        return withTables(ofDrl(source.drl()), source, rule -> true);
    }

    /** Returns only the rows of the tables that become these rules. */
    static List<Unit> ofRows(RuleSource source, Predicate<String> rules) {
        return withTables(new ArrayList<>(), source, rules);
    }

    private static List<Unit> withTables(List<Unit> units, RuleSource source, Predicate<String> rules) {
        Faults faults = new Faults();

        for (Book book : source.books().values()) {
            for (Table table : book.tables().values()) {
                Template template = table.template();
                List<Row> rows = template == null
                        ? List.of()
                        : table.rowsByKey().stream()
                                .filter(row -> rules.test(TableTranslator.ruleName(book, table, row)))
                                .toList();
                if (template == null || rows.isEmpty()) {
                    continue;
                }
                try {
                    units.add(new Unit(
                            RESOURCES + "table" + units.size() + ".drl",
                            book.file(),
                            TableTranslator.toDrl(book, table, template, rows),
                            table));
                } catch (RuntimeException e) {
                    // Drools names cells of the normalised table, which would mislead.
                    faults.add(table.place()
                            .cell(template.columns().get(0).snippet().address())
                            .error(
                                    "BAD_TEMPLATE",
                                    null,
                                    "Drools cannot make rules of this table: "
                                            + String.valueOf(e.getMessage())
                                                    .replaceAll(",? (in|at|above) cell [A-Z]+\\d+", "")
                                            + ". Undo the change to the folded template rows."));
                }
            }
        }
        faults.throwIfErrors();
        return units;
    }
}
