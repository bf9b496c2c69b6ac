package dev.ercs.internal.rulesets.merge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.workbook.WorkbookFile;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Shipped;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** What the tests of merging share. Their base has only the ERCS workbook, which spares reading the others each time. */
final class Merges {
    static final Original BASE = Original.read(only(Amendment.ERCS));

    private Merges() {}

    static RuleFiles only(String... workbooks) {
        RuleFiles files = Shipped.files();
        for (String path : Shipped.files().paths()) {
            if (path.endsWith(".xlsx") && !List.of(workbooks).contains(path)) {
                files = files.without(path);
            }
        }
        return files;
    }

    static Original edited(UnaryOperator<Amendment> edit) {
        return edited(BASE, edit);
    }

    static Original edited(Original base, UnaryOperator<Amendment> edit) {
        return Original.read(edit.apply(new Amendment(base.files())).files());
    }

    static Merged merge(Original ours, Original theirs, Side prefer) {
        return RuleSetMerge.merge(BASE, ours, theirs, conflict -> prefer);
    }

    /** Returns the result of a merge that must have no conflict. */
    static Original clean(Original base, Original ours, Original theirs) {
        Merged merged = RuleSetMerge.merge(base, ours, theirs, conflict -> null);
        assertThat(merged.conflicts()).isEmpty();
        return Original.read(merged.files());
    }

    static XSSFWorkbook workbook(RuleFiles files) {
        return WorkbookFile.open(files.bytes(Amendment.ERCS), "merged");
    }

    /** Returns every cell that is not blank, and every line of logic, under a name that does not depend on its place. */
    static Map<String, String> content(RuleSource source) {
        Map<String, String> content = new TreeMap<>();
        source.books()
                .forEach((scheme, book) -> book.tables().forEach((sheet, table) -> {
                    content.put(scheme + "/" + sheet + "/Source", table.source().text());
                    table.rows()
                            .forEach(row -> row.cells()
                                    .forEach((heading, cell) -> content.put(
                                            scheme + "/" + sheet + "/" + row.key() + "/" + heading, cell.text())));
                }));
        source.drl().forEach((file, text) -> text.lines().forEach(line -> content.put(file + "/" + line, "there")));
        content.values().removeIf(String::isEmpty);
        return content;
    }
}
