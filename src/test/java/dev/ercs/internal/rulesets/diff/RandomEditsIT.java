package dev.ercs.internal.rulesets.diff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.RuleSetException;
import dev.ercs.internal.rulesets.load.SourceReader;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.workbook.Cell;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Table;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Shipped;
import dev.ercs.testing.SmallRules;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.poi.ss.usermodel.CellType;
import org.junit.jupiter.api.Test;

/** Whatever is typed into a cell of the tables, the rule set is refused or the comparison shows that cell. */
class RandomEditsIT {
    private static final int EDITS = 150;

    @Test
    void noEditGoesUnseen() {
        Random random = new Random(2034);
        RuleSource shipped = Shipped.rules().source();
        List<Table> tables = shipped.books().values().stream()
                .flatMap(book -> book.tables().values().stream())
                .toList();
        Map<String, RuleSource> unedited = new HashMap<>();
        int refused = 0;
        for (int i = 0; i < EDITS; i++) {
            Table table = any(random, tables);
            Row row = any(random, table.rows());
            String heading = any(random, table.columns()).heading();
            Cell cell = row.cell(heading);
            String path = RuleFiles.TABLES + table.place().file();
            Amendment amendment = new Amendment(around(path)).in(path);
            Object typed = other(
                    random,
                    table,
                    heading,
                    cell,
                    amendment.cell(table.name(), cell.address()).getCellType());
            RuleFiles files = amendment.set(table.name(), cell.address(), typed).files();
            String edit = table.place().cell(cell.address()) + " from " + cell.text() + " to " + typed;
            RuleSource before = unedited.computeIfAbsent(path, any -> SourceReader.read(around(path)));
            try {
                RuleSource changed = SourceReader.read(files);
                assertThat(CellDiff.between(before, changed))
                        .as(edit)
                        .extracting(change -> change.file() + change.sheet() + change.cell())
                        .contains(table.place().file() + table.name() + cell.address());
                assertThat(changed.digest()).as(edit).isNotEqualTo(before.digest());
            } catch (RuleSetException refusal) {
                refused++;
            }
        }
        assertThat(refused).as("both ends are exercised").isBetween(EDITS / 5, EDITS * 4 / 5);
    }

    /** Returns a shipped workbook with as little else to read as a rule set can have. */
    private static RuleFiles around(String workbook) {
        return SmallRules.files()
                .without(Amendment.ERC)
                .with(workbook, Shipped.files().bytes(workbook));
    }

    private static Object other(Random random, Table table, String heading, Cell cell, CellType type) {
        while (true) {
            Object typed =
                    switch (random.nextInt(5)) {
                        case 0 -> "";
                        case 1 ->
                            type == CellType.NUMERIC
                                    ? (Object) (random.nextInt(2_000) / 8.0 + 0.01)
                                    : cell.text() + "q";
                        case 2 -> 2 + random.nextInt(20);
                        default -> any(random, table.rows()).text(heading);
                    };
            if (!typed.toString().equals(cell.text())) {
                return typed;
            }
        }
    }

    private static <T> T any(Random random, List<T> values) {
        return values.get(random.nextInt(values.size()));
    }
}
