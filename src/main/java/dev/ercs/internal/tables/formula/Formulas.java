package dev.ercs.internal.tables.formula;

import dev.ercs.RuleSetException;
import dev.ercs.internal.tables.bundle.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCell;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;

/**
 * The formulas of a workbook, lifted out of it. Their cells keep the saved values, so POI sees constants and calculates
 * nothing that it is not asked to.
 */
public final class Formulas {
    private static final long MOST_STEPS = 5_000_000;
    private static final long MOST_CHARACTERS = 5_000_000;

    private final Map<Sheet, NavigableMap<Long, Formula>> bySheet = new LinkedHashMap<>();
    private long steps;
    private long characters;

    /** Following the formulas takes more work than any real workbook needs. */
    public static final class TooTangled extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** Some cells of a sheet. */
    public record Area(Sheet sheet, CellRangeAddress cells) {}

    private Formulas() {}

    public static Formulas liftFrom(XSSFWorkbook workbook) {
        Formulas formulas = new Formulas();
        workbook.forEach(formulas::lift);
        return formulas;
    }

    /** Returns the refusal of a workbook that is {@link TooTangled}. */
    public static RuleSetException refusal(String file) {
        return Place.of(file)
                .refusal(
                        "TOO_LARGE",
                        "its formulas are too many, or refer to too much, to be followed. Replace them with their values.");
    }

    private void lift(Sheet sheet) {
        bySheet.put(sheet, new TreeMap<>());
        Map<Long, Formula> shared = new HashMap<>();
        for (Row row : sheet) {
            for (Cell any : row) {
                XSSFCell cell = (XSSFCell) any;
                var xml = cell.getCTCell().getF();
                if (xml == null || xml.getT() == STCellFormulaType.DATA_TABLE) {
                    continue;
                }
                Formula formula = new Formula(cell, xml.getStringValue(), null);
                if (xml.getT() == STCellFormulaType.ARRAY) {
                    liftArray(cell, formula.text(), CellRangeAddress.valueOf(xml.getRef()));
                    continue;
                }
                Formula first =
                        xml.getT() == STCellFormulaType.SHARED ? shared.putIfAbsent(xml.getSi(), formula) : null;
                if (first != null && formula.text().isEmpty()) {
                    int down = cell.getRowIndex() - first.cell().getRowIndex();
                    int right = cell.getColumnIndex() - first.cell().getColumnIndex();
                    formula = new Formula(cell, FormulaToken.copied(first.text(), down, right), null);
                }
                cell.getCTCell().unsetF();
                add(formula);
            }
        }
    }

    // POI forgets an array only by blanking its cells, all of which must exist.
    private void liftArray(XSSFCell first, String text, CellRangeAddress array) {
        spend(size(array) * 100);
        Map<XSSFCell, CTCell> values = new LinkedHashMap<>();
        array.forEach(at -> {
            XSSFCell cell = (XSSFCell) CellUtil.getCell(CellUtil.getRow(at.getRow(), first.getSheet()), at.getColumn());
            values.put(cell, (CTCell) cell.getCTCell().copy());
        });
        first.getSheet().removeArrayFormula(first);
        values.forEach((cell, value) -> {
            if (value.isSetF()) {
                value.unsetF();
            }
            cell.getCTCell().set(value);
            add(new Formula(cell, text, array));
        });
    }

    private void add(Formula formula) {
        characters += formula.text().length();
        if (characters > MOST_CHARACTERS) {
            throw new TooTangled();
        }
        XSSFCell cell = formula.cell();
        on(cell.getSheet()).put(key(cell.getRowIndex(), cell.getColumnIndex()), formula);
    }

    public List<Formula> all() {
        return bySheet.values().stream()
                .flatMap(formulas -> formulas.values().stream())
                .toList();
    }

    public @Nullable Formula in(Cell cell) {
        return on(cell.getSheet()).get(key(cell.getRowIndex(), cell.getColumnIndex()));
    }

    public List<Formula> within(Area area) {
        CellRangeAddress cells = area.cells();
        List<Formula> found = new ArrayList<>();
        long from = key(cells.getFirstRow(), cells.getFirstColumn());
        long to = key(cells.getLastRow(), cells.getLastColumn());
        for (Formula formula : on(area.sheet()).subMap(from, true, to, true).values()) {
            spend(1);
            if (cells.containsColumn(formula.cell().getColumnIndex())) {
                found.add(formula);
            }
        }
        return found;
    }

    /** Tells whether work that is merely useful should stop, and leave the rest of the allowance to what is needed. */
    public boolean isHalfSpent() {
        return steps > MOST_STEPS / 2;
    }

    /** Counts work against the workbook's allowance. */
    void spend(long work) {
        steps += work;
        if (steps > MOST_STEPS) {
            throw new TooTangled();
        }
    }

    static long size(CellRangeAddress cells) {
        return (cells.getLastRow() - cells.getFirstRow() + 1L) * (cells.getLastColumn() - cells.getFirstColumn() + 1L);
    }

    private NavigableMap<Long, Formula> on(Sheet sheet) {
        return bySheet.computeIfAbsent(sheet, added -> new TreeMap<>());
    }

    private static long key(int row, int column) {
        return (long) row * FormulaToken.COLUMNS + column;
    }
}
