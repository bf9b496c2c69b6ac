package dev.ercs.internal.rulesets.merge;

import dev.ercs.internal.rulesets.merge.TemplateMerge.Role;
import dev.ercs.internal.rulesets.merge.TemplateMerge.Slot;
import dev.ercs.internal.rulesets.merge.sheet.Cells;
import dev.ercs.internal.rulesets.merge.sheet.Moves;
import dev.ercs.internal.tables.workbook.Cell;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.jspecify.annotations.Nullable;

/** Writes what stands above a merged table's headings: its source and its template. */
final class PreambleWriter {
    private static final List<Role> ROWS = List.of(Role.TYPE, Role.PATTERN, Role.SNIPPET);
    private static final Slot SOURCE = new Slot(Role.SETTING, "Source");
    private static final Slot EXPLANATIONS = new Slot(Role.SETTING, "Explanation");

    private final TablePlan plan;
    private final TableFrame frame;
    private final Moves moves;
    private final Map<Slot, Cell> old;
    private final Map<Slot, IntSupplier> newLines = new HashMap<>();
    private final int explanationRow;

    /** Notes the lines to put in and take out. */
    PreambleWriter(TablePlan plan, TableFrame frame, Moves moves) {
        this.plan = plan;
        this.frame = frame;
        this.moves = moves;
        this.old = TemplateMerge.cells(plan.ours());
        // Where a sheet has no such line, its reader gives a blank cell in the row of the types, or at A1.
        this.explanationRow = old.entrySet().stream()
                .filter(cell -> cell.getKey().role() == Role.EXPLANATION)
                .mapToInt(cell -> TableFrame.address(cell.getValue()).getRow())
                .filter(row -> row != frame.top())
                .findFirst()
                .orElse(-1);
        if (plan.ours().source().equals(new Cell("A1", "")) && !plan.source().isEmpty()) {
            addLine(SOURCE);
        }
        for (Slot slot : plan.logic().keySet()) {
            if (slot.role() == Role.SETTING && !old.containsKey(slot)) {
                addLine(slot);
            } else if (slot.role() == Role.EXPLANATION && explanationRow < 0) {
                addLine(EXPLANATIONS);
            }
        }
        old.forEach((slot, cell) -> {
            if (slot.role() == Role.SETTING
                    && !cell.text().isEmpty()
                    && !plan.logic().containsKey(slot)) {
                moves.rows().remove(TableFrame.address(cell).getRow());
            }
        });
    }

    private void addLine(Slot slot) {
        int below = old.isEmpty() ? frame.top() : frame.top() - 1;
        newLines.computeIfAbsent(
                slot,
                line -> below > 0
                        ? moves.rows().insertAfter(below - 1)
                        : moves.rows().insertBefore(0));
    }

    void write(Sheet sheet, ToIntFunction<String> columns, boolean columnsMoved) {
        newLines.forEach((slot, row) -> {
            Cells.type(Cells.at(sheet, row.getAsInt(), frame.firstColumn()), slot.name());
            foldLikeTheTypes(sheet, slot, row.getAsInt());
        });
        if (!plan.source().equals(plan.ours().source().text())) {
            writeLine(sheet, SOURCE, plan.ours().source(), plan.source());
        }
        if (old.isEmpty() || !(plan.changesLogic() || columnsMoved)) {
            return;
        }
        old.forEach((slot, cell) -> {
            if (slot.role() == Role.EXPLANATION && !cell.text().isEmpty()) {
                writeLine(sheet, slot, cell, "");
            }
        });
        int top = moves.rows().moved(frame.top());
        for (int i = sheet.getNumMergedRegions() - 1; i >= 0; i--) {
            if (sheet.getMergedRegion(i).containsRow(top + ROWS.indexOf(Role.PATTERN))) {
                sheet.removeMergedRegion(i);
            }
        }
        plan.logic().forEach((slot, text) -> {
            if (slot.role() == Role.SETTING) {
                writeLine(sheet, slot, old.getOrDefault(slot, plan.ours().source()), text);
            } else if (slot.role() == Role.EXPLANATION) {
                IntSupplier row =
                        newLines.getOrDefault(EXPLANATIONS, () -> moves.rows().moved(explanationRow));
                Cells.type(Cells.at(sheet, row.getAsInt(), columns.applyAsInt(slot.name())), text);
            }
        });
        writeColumns(sheet, top, columns);
    }

    private void foldLikeTheTypes(Sheet sheet, Slot slot, int row) {
        var types = (XSSFRow) sheet.getRow(moves.rows().moved(frame.top()));
        if (!slot.equals(SOURCE)) {
            var line = Cells.at(sheet, row, frame.firstColumn()).getRow();
            line.setZeroHeight(types.getZeroHeight());
            line.getCTRow().setOutlineLevel(types.getCTRow().getOutlineLevel());
        }
    }

    private void writeLine(Sheet sheet, Slot slot, Cell was, String text) {
        IntSupplier added = newLines.get(slot);
        CellAddress at = TableFrame.address(was);
        Cells.type(
                added != null
                        ? Cells.at(sheet, added.getAsInt(), frame.firstColumn() + 1)
                        : Cells.at(sheet, moves.rows().moved(at.getRow()), at.getColumn()),
                text);
    }

    private void writeColumns(Sheet sheet, int top, ToIntFunction<String> columns) {
        List<String> headings = plan.logic().keySet().stream()
                .filter(slot -> slot.role() == Role.TYPE)
                .map(Slot::name)
                .sorted(Comparator.comparingInt(columns))
                .toList();
        int patternRow = top + ROWS.indexOf(Role.PATTERN);
        CellRangeAddress shared = null;
        for (String heading : headings) {
            int at = columns.applyAsInt(heading);
            for (Role role : ROWS) {
                String text = plan.logic().getOrDefault(new Slot(role, heading), "");
                if (role == Role.PATTERN && text.equals(TemplateMerge.JOINED) && shared != null) {
                    shared.setLastColumn(at);
                    text = "";
                } else if (role == Role.PATTERN) {
                    mergeIfWide(sheet, shared);
                    shared = new CellRangeAddress(patternRow, patternRow, at, at);
                    text = text.equals(TemplateMerge.JOINED) ? sharedPattern(heading) : text;
                }
                Cells.type(Cells.at(sheet, top + ROWS.indexOf(role), at), text);
            }
        }
        mergeIfWide(sheet, shared);
    }

    /** Returns the pattern that a column shared with the one before it, which is gone. */
    private String sharedPattern(String heading) {
        return Objects.requireNonNull((plan.ours().has(heading) ? plan.ours() : plan.theirs()).template())
                .columns()
                .stream()
                .filter(part -> part.heading().equals(heading))
                .map(part -> part.pattern().text())
                .findFirst()
                .orElse("");
    }

    private static void mergeIfWide(Sheet sheet, @Nullable CellRangeAddress cells) {
        if (cells != null && cells.getNumberOfCells() > 1) {
            sheet.addMergedRegionUnsafe(cells);
        }
    }
}
