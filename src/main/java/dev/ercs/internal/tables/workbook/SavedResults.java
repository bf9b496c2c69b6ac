package dev.ercs.internal.tables.workbook;

import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.formula.Calculator;
import dev.ercs.internal.tables.formula.Dependencies;
import dev.ercs.internal.tables.formula.Formula;
import dev.ercs.internal.tables.formula.Formulas;
import dev.ercs.internal.terms.Spelling;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.CellValue;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Takes a formula to mean the result that was saved with it, since that is what its author saw. */
final class SavedResults implements FormulaReading {
    private static final int LONGEST_CHAIN = 500;

    private final Formulas formulas;
    private final String file;
    private final Faults faults;
    private final Set<Formula> checked = new HashSet<>();
    private final Set<Formula> compared = new HashSet<>();

    SavedResults(XSSFWorkbook workbook, String file, Faults faults) {
        this.file = file;
        this.faults = faults;
        try {
            this.formulas = Formulas.liftFrom(workbook);
        } catch (Formulas.TooTangled e) {
            throw Formulas.refusal(file);
        }
    }

    @Override
    public boolean isFormula(Cell cell) {
        return formulas.in(cell) != null;
    }

    @Override
    public Shown read(XSSFCell cell) throws CellFault {
        Formula formula = Objects.requireNonNull(formulas.in(cell));
        try {
            refuseIfChangingOrLinked(formula);
            calculateIfUnsaved(formula, formula, new HashSet<>());
            warnIfStale(formula);
        } catch (Formulas.TooTangled e) {
            throw Formulas.refusal(file);
        }
        return Shown.stored(cell, cell.getCellType());
    }

    private void refuseIfChangingOrLinked(Formula start) throws CellFault {
        Set<Formula> seen = new HashSet<>(List.of(start));
        Set<Formulas.Area> searched = new HashSet<>();
        Deque<Formula> waiting = new ArrayDeque<>(checked.contains(start) ? List.of() : seen);
        while (!waiting.isEmpty()) {
            Formula formula = waiting.remove();
            Dependencies reads = new Dependencies(formula, formulas);
            if (reads.readsOtherFile()) {
                throw CellFault.linkToOtherFile("=" + start.text(), named(start, formula));
            }
            if (reads.isChanging()) {
                throw CellFault.changingFormula("=" + start.text(), named(start, formula));
            }
            reads.areas().stream()
                    .filter(searched::add)
                    .flatMap(area -> formulas.within(area).stream())
                    .filter(other -> !checked.contains(other) && seen.add(other))
                    .forEach(waiting::add);
        }
        checked.addAll(seen);
    }

    private void calculateIfUnsaved(Formula start, Formula formula, Set<Formula> chain) throws CellFault {
        if (formula.hasValue()) {
            return;
        }
        if (!chain.add(formula)) {
            throw CellFault.errorValue("of a circular reference");
        }
        CellValue value = null;
        if (chain.size() <= LONGEST_CHAIN) {
            for (Formula input : inputs(formula)) {
                calculateIfUnsaved(start, input, chain);
            }
            value = Calculator.calculate(formula, formulas);
        }
        if (value == null) {
            throw new CellFault(
                    "BAD_FORMULA",
                    "=" + start.text(),
                    named(start, formula)
                            + " was saved without its result, and is too large or too unusual to work out here. Open the workbook in a spreadsheet program and save it, or type the value itself.");
        }
        Calculator.store(formula.cell(), value);
        chain.remove(formula);
    }

    private void warnIfStale(Formula start) {
        Deque<Formula> waiting = new ArrayDeque<>(compared.add(start) ? List.of(start) : List.of());
        while (!waiting.isEmpty() && !formulas.isHalfSpent()) {
            Formula formula = waiting.remove();
            List<Formula> inputs = inputs(formula);
            inputs.stream().filter(compared::add).forEach(waiting::add);
            CellValue value = formula.hasValue() && inputs.stream().allMatch(Formula::hasValue)
                    ? Calculator.calculate(formula, formulas)
                    : null;
            if (value != null && isStale(formula, value)) {
                warn(formula, value);
            }
        }
    }

    // Text that is made from a number, or read as one, follows the author's language.
    private static boolean isStale(Formula formula, CellValue value) {
        XSSFCell cell = formula.cell();
        if (value.getCellType() == CellType.STRING && cell.getCellType() == CellType.STRING) {
            return !formula.text().contains("TEXT(")
                    && !Spelling.key(value.getStringValue()).equals(Spelling.key(cell.getStringCellValue()));
        }
        return value.getCellType() != CellType.ERROR
                && !formula.text().contains("VALUE(")
                && !Calculator.holds(cell, value);
    }

    private void warn(Formula formula, CellValue value) {
        XSSFCell cell = formula.cell();
        try {
            String saved = Shown.stored(cell, cell.getCellType()).text();
            String fresh = Shown.of(cell, value).text();
            if (!saved.equals(fresh)) {
                faults.add(Place.of(file, cell.getSheet().getSheetName())
                        .cell(cell.getAddress().formatAsString())
                        .warning(
                                "STALE_FORMULA",
                                "=" + formula.text(),
                                Spelling.quote("=" + formula.text()) + " was saved showing " + Spelling.quote(saved)
                                        + ", which is used, but it seems to give " + Spelling.quote(fresh)
                                        + " now. Recalculate the workbook and save it again."));
            }
        } catch (CellFault shownElsewhere) {
            // A date or an error is a fault in a table, which says so, and none on a sheet of notes.
        }
    }

    private List<Formula> inputs(Formula formula) {
        Dependencies reads = new Dependencies(formula, formulas);
        return reads.isExact()
                ? reads.areas().stream()
                        .flatMap(area -> formulas.within(area).stream())
                        .toList()
                : List.of();
    }

    /** Returns the subject of a sentence about a formula, at the cell that depends on it. */
    private static String named(Formula start, Formula formula) {
        String text = Spelling.quote("=" + formula.text());
        return formula.equals(start)
                ? text
                : Spelling.quote("=" + start.text()) + " depends on "
                        + new CellReference(formula.cell()).formatAsString() + ", where " + text;
    }
}
