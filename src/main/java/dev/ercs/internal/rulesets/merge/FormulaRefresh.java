package dev.ercs.internal.rulesets.merge;

import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.formula.Calculator;
import dev.ercs.internal.tables.formula.Dependencies;
import dev.ercs.internal.tables.formula.Formula;
import dev.ercs.internal.tables.formula.FormulaToken;
import dev.ercs.internal.tables.formula.Formulas;
import dev.ercs.internal.tables.formula.Formulas.Area;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Shown;
import dev.ercs.internal.tables.workbook.Table;
import dev.ercs.internal.tables.workbook.TableWords;
import dev.ercs.internal.terms.Spelling;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.CellValue;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/**
 * Brings the saved results of our formulas up to date with the merged cells. A formula in a table stays if it gives the
 * merged value. If it would now give a value that neither side had, that is a conflict.
 */
final class FormulaRefresh {
    private enum Outcome {
        SAME,
        CHANGED,
        UNKNOWN
    }

    private record Expected(TypedCell typed, Table table) {}

    private final Formulas formulas;
    private final TableWords words;
    private final Referee referee;
    private final Map<Cell, Expected> expected = new HashMap<>();
    private final Map<Sheet, Set<CellAddress>> touched = new HashMap<>();
    private final Map<Sheet, Set<Integer>> gaps = new HashMap<>();
    private final Map<Formula, Outcome> outcomes = new HashMap<>();
    private final Set<Formula> replaced = new HashSet<>();

    FormulaRefresh(Formulas formulas, TableWords words, Referee referee) {
        this.formulas = formulas;
        this.words = words;
        this.referee = referee;
    }

    boolean hasFormula(Cell cell) {
        return formulas.in(cell) != null;
    }

    /** Says what a formula's cell in one of our tables is to be read as. */
    void expect(Cell cell, TypedCell typed, Table table) {
        expected.put(cell, new Expected(typed, table));
    }

    /** Says that a cell was written. */
    void touch(Sheet sheet, CellAddress cell) {
        touched.computeIfAbsent(sheet, none -> new HashSet<>()).add(cell);
    }

    /** Says that a row was deleted just above this one. */
    void closeGap(Sheet sheet, int row) {
        gaps.computeIfAbsent(sheet, none -> new HashSet<>()).add(row);
    }

    /** Refreshes every formula, and puts back those that stay. */
    void run() {
        try {
            formulas.all().forEach(this::refresh);
        } catch (StackOverflowError e) {
            throw new Formulas.TooTangled();
        }
        // The cells of an array stand or fall together.
        formulas.all().stream()
                .filter(formula ->
                        replaced.stream().noneMatch(gone -> gone.equals(formula) || isSameArray(gone, formula)))
                .forEach(Formula::putBack);
    }

    private static boolean isSameArray(Formula one, Formula other) {
        return one.array() != null
                && one.array().equals(other.array())
                && one.cell().getSheet().equals(other.cell().getSheet());
    }

    private Outcome refresh(Formula formula) {
        Outcome known = outcomes.putIfAbsent(formula, Outcome.SAME);
        if (known != null) {
            return known;
        }
        Cell cell = formula.cell();
        Set<Outcome> inputs = new HashSet<>();
        if (formula.text().contains(FormulaToken.BROKEN)
                || touched.getOrDefault(cell.getSheet(), Set.of()).contains(cell.getAddress())) {
            inputs.add(Outcome.CHANGED);
        }
        for (Area area : new Dependencies(formula, formulas).areas()) {
            inputs.add(isTouched(area) ? Outcome.CHANGED : Outcome.SAME);
            formulas.within(area).forEach(input -> inputs.add(refresh(input)));
        }
        boolean affected = inputs.contains(Outcome.CHANGED) || inputs.contains(Outcome.UNKNOWN);
        Expected wanted = expected.get(cell);
        boolean rewritten = wanted != null && wanted.typed().isChanged();
        CellValue value = (affected || rewritten || !formula.hasValue()) && !inputs.contains(Outcome.UNKNOWN)
                ? Calculator.calculate(formula, formulas)
                : null;
        Outcome outcome;
        if (!affected && !rewritten) {
            store(formula, value);
            outcome = Outcome.SAME;
        } else if (wanted != null) {
            outcome = settle(formula, value, wanted);
        } else if (value == null) {
            // With no result saved, a spreadsheet program calculates it on opening.
            cell.setBlank();
            outcome = Outcome.UNKNOWN;
        } else {
            outcome = store(formula, value);
        }
        outcomes.put(formula, outcome);
        return outcome;
    }

    private boolean isTouched(Area area) {
        CellRangeAddress cells = area.cells();
        return touched.getOrDefault(area.sheet(), Set.of()).stream().anyMatch(cells::isInRange)
                || (cells.getLastRow() > cells.getFirstRow()
                        && gaps.getOrDefault(area.sheet(), Set.of()).stream()
                                .anyMatch(row -> cells.containsRow(row) || cells.containsRow(row - 1)));
    }

    private static Outcome store(Formula formula, @Nullable CellValue value) {
        if (value == null || (formula.hasValue() && Calculator.holds(formula.cell(), value))) {
            return Outcome.SAME;
        }
        Calculator.store(formula.cell(), value);
        return Outcome.CHANGED;
    }

    private Outcome settle(Formula formula, @Nullable CellValue value, Expected wanted) {
        TypedCell typed = wanted.typed();
        Cell cell = formula.cell();
        if (value != null && (typed.isGivenBy(value, cell) || (!typed.isChanged() && Calculator.holds(cell, value)))) {
            store(formula, value);
            return typed.isChanged() ? Outcome.CHANGED : Outcome.SAME;
        }
        Row row = Objects.requireNonNull(typed.line().ours());
        String heading = typed.column().heading();
        Place place = wanted.table().place(row, heading);
        String quoted = Spelling.quote("=" + formula.text());
        String merged = words.value(typed.column(), typed.text());
        boolean broken = formula.text().contains(FormulaToken.BROKEN)
                || (value != null && value.getCellType() == CellType.ERROR);
        if (typed.isChanged() || broken) {
            referee.note(
                    place,
                    "the formula " + quoted + " no longer gives " + Spelling.quote(merged)
                            + ", which takes its place.");
        } else if (Side.OURS
                == referee.resolve(
                        place,
                        heading + " for " + words.key(wanted.table(), row) + ", whose formula follows their changes",
                        merged,
                        (value == null ? "Whatever" : shown(value) + ", as") + " the formula " + quoted + " now gives",
                        merged)) {
            if (value != null) {
                return store(formula, value);
            }
            referee.note(
                    place,
                    "the formula " + quoted + " still shows its old result. Open the workbook, and save it again.");
            return Outcome.UNKNOWN;
        }
        replaced.add(formula);
        typed.writeTo(cell);
        return typed.isChanged() ? Outcome.CHANGED : Outcome.SAME;
    }

    private static String shown(CellValue value) {
        return value.getCellType() == CellType.NUMERIC
                ? new BigDecimal(value.getNumberValue(), Shown.DIGITS)
                        .stripTrailingZeros()
                        .toPlainString()
                : value.formatAsString();
    }
}
