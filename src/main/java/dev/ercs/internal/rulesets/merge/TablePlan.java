package dev.ercs.internal.rulesets.merge;

import dev.ercs.internal.tables.workbook.Column;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Table;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one of our tables is to hold after the merge.
 *
 * @param theirOrder whether the columns of logic are to stand in their order
 * @param logic the template's lines and cells, by {@link TemplateMerge.Slot}
 */
record TablePlan(
        Table ours,
        Table theirs,
        String source,
        List<Column> columns,
        boolean theirOrder,
        List<Line> lines,
        Map<TemplateMerge.Slot, String> logic) {

    /** A row of the merged table, and the rows that it comes from. */
    record Line(@Nullable Row ours, @Nullable Row theirs, Map<String, String> cells) {
        String text(String heading) {
            return cells.getOrDefault(heading, "");
        }

        /** Tells whether a cell is to be other than it is in our workbook. */
        boolean changes(String heading) {
            return !text(heading).equals(ours == null ? "" : ours.text(heading));
        }
    }

    boolean has(String heading) {
        return columns.stream().anyMatch(column -> column.heading().equals(heading));
    }

    boolean changesLogic() {
        return theirOrder || !logic.equals(TemplateMerge.slots(ours));
    }

    boolean changesAnything() {
        return changesLogic()
                || !source.equals(ours.source().text())
                || !columns.equals(ours.columns())
                || lines.size() != ours.rows().size()
                || lines.stream()
                        .anyMatch(line -> line.cells().keySet().stream().anyMatch(line::changes));
    }
}
