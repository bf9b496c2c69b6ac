package dev.ercs.internal.tables.older;

import dev.ercs.internal.tables.formula.Calculator;
import dev.ercs.internal.tables.workbook.CellFault;
import dev.ercs.internal.tables.workbook.FormulaReading;
import dev.ercs.internal.tables.workbook.Shown;
import dev.ercs.internal.terms.Spelling;
import java.time.LocalDate;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.poi.ss.formula.eval.NotImplementedException;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/** Calculates every formula anew with POI, in a reading's locale and on its day, as the older readers did. */
final class Recalculation implements FormulaReading {
    private static final Pattern OTHER_FILE = Pattern.compile("(?i)\\[\\d+]|\\.(xls[xmb]?|ods|csv)[]']|file:");
    private static final Pattern CHANGING =
            Pattern.compile("(?i)\\b(RAND|RANDBETWEEN|RANDARRAY|NOW|TODAY|INFO|CELL|WEBSERVICE)\\(");
    private static final Pattern CLOCK = Pattern.compile("(?i)\\b(TODAY|NOW)\\(\\s*\\)(?=([^\"]*\"[^\"]*\")*[^\"]*$)");

    private final FormulaEvaluator evaluator;
    private final Locale locale;

    Recalculation(XSSFWorkbook workbook, OlderReading reading) {
        Bounds.addTo(workbook);
        rewrite(workbook, formula -> Bounds.in(stopClock(formula, reading.day())));
        this.evaluator = workbook.getCreationHelper().createFormulaEvaluator();
        this.locale = reading.locale();
    }

    @Override
    public boolean isFormula(Cell cell) {
        return cell.getCellType() == CellType.FORMULA;
    }

    @Override
    public Shown read(XSSFCell cell) throws CellFault {
        String formula = "=" + cell.getCellFormula();
        if (OTHER_FILE.matcher(formula).find()) {
            throw CellFault.linkToOtherFile(formula, Spelling.quote(formula));
        }
        if (CHANGING.matcher(formula).find()) {
            throw CellFault.changingFormula(formula, Spelling.quote(formula));
        }
        try {
            return Shown.of(cell, Calculator.inLocale(locale, () -> evaluator.evaluate(cell)));
        } catch (RuntimeException | StackOverflowError e) {
            if (e instanceof NotImplementedException
                    && cell.getRawValue() != null
                    && !cell.getRawValue().isEmpty()) {
                return Shown.stored(cell, cell.getCachedFormulaResultType());
            }
            throw new CellFault(
                    "BAD_FORMULA", formula, Spelling.quote(formula) + " cannot be worked out. Type the value itself.");
        }
    }

    // POI's clock cannot be set. The call stays in the formula, so that a table's own cell is still refused for it.
    private static String stopClock(String formula, @Nullable LocalDate day) {
        return day == null
                ? formula
                : CLOCK.matcher(formula).replaceAll("IF(TRUE," + (long) DateUtil.getExcelDate(day) + ",$0)");
    }

    private static void rewrite(XSSFWorkbook workbook, UnaryOperator<String> change) {
        workbook.setCellFormulaValidation(false);
        workbook.forEach(sheet -> sheet.forEach(row -> row.forEach(cell -> {
            var formula = ((XSSFCell) cell).getCTCell().getF();
            String text = formula == null ? "" : change.apply(formula.getStringValue());
            if (formula == null || text.equals(formula.getStringValue())) {
                return;
            }
            if (cell.isPartOfArrayFormulaGroup()) {
                formula.setStringValue(text);
            } else {
                cell.setCellFormula(text);
            }
        })));
        if (workbook.getCTWorkbook().isSetDefinedNames()) {
            workbook.getCTWorkbook()
                    .getDefinedNames()
                    .getDefinedNameList()
                    .forEach(name -> name.setStringValue(change.apply(name.getStringValue())));
        }
    }
}
