package dev.ercs.internal.tables.formula;

import dev.ercs.internal.tables.formula.FormulaToken.Form;
import dev.ercs.internal.tables.formula.Formulas.Area;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.formula.FormulaParser;
import org.apache.poi.ss.formula.FormulaType;
import org.apache.poi.ss.formula.ptg.AbstractFunctionPtg;
import org.apache.poi.ss.formula.ptg.AreaI;
import org.apache.poi.ss.formula.ptg.IntPtg;
import org.apache.poi.ss.formula.ptg.NumberPtg;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.ss.formula.ptg.StringPtg;
import org.apache.poi.ss.formula.ptg.ValueOperatorPtg;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.CellValue;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.util.LocaleUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFEvaluationWorkbook;
import org.apache.poi.xssf.usermodel.XSSFFormulaEvaluator;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/**
 * Calculates one formula from the values that other cells hold. It takes on only what POI works out as spreadsheets do,
 * at a cost that is known beforehand.
 */
public final class Calculator {
    private static final Set<String> PLAIN = Set.of(("ABS AND AVERAGE AVERAGEIF AVERAGEIFS CEILING CHAR CHOOSE COLUMN"
                    + " COLUMNS CONCAT CONCATENATE COUNT COUNTA COUNTBLANK COUNTIF COUNTIFS DATE EXACT EXP FALSE FIND"
                    + " FLOOR HLOOKUP IF IFERROR IFNA IFS INDEX INT ISBLANK ISERROR ISNA ISNUMBER ISTEXT LARGE LEFT LEN"
                    + " LN LOG LOG10 LOOKUP LOWER MATCH MAX MAXIFS MEDIAN MID MIN MINIFS MOD NA NOT OR POWER PRODUCT"
                    + " PROPER QUOTIENT RIGHT ROW ROWS SIGN SMALL SQRT SUM SUMIF SUMIFS SUMPRODUCT SWITCH TEXT TRIM TRUE"
                    + " UPPER VALUE VLOOKUP XLOOKUP")
            .split(" "));
    // Their last argument decides how large the result grows, so it must be written out.
    private static final Set<String> GROWING = Set.of("REPT", "SUBSTITUTE", "ROUND", "ROUNDUP", "ROUNDDOWN", "TRUNC");
    private static final int MOST_PLACES = 30;
    private static final int LONGEST_FORMULA = 8_192;
    private static final int MOST_CELLS = 100_000;
    private static final int MOST_CHARACTERS = 1_000_000;
    private static final int CHARACTERS_OF_A_NUMBER = 25;
    private static final double NOISE = 1e-12;

    private Calculator() {}

    /** Runs a calculation in a locale. POI's text functions share one formatter between all threads. */
    public static synchronized <T> T inLocale(Locale locale, Supplier<T> calculation) {
        Locale before = LocaleUtil.getUserLocale();
        LocaleUtil.setUserLocale(locale);
        try {
            return calculation.get();
        } finally {
            LocaleUtil.resetUserLocale();
            if (!before.equals(LocaleUtil.getUserLocale())) {
                LocaleUtil.setUserLocale(before);
            }
        }
    }

    /** Returns a formula's result, or null if it is not one that is calculated here. */
    public static @Nullable CellValue calculate(Formula formula, Formulas formulas) {
        XSSFCell cell = formula.cell();
        XSSFWorkbook workbook = cell.getSheet().getWorkbook();
        try {
            StringBuilder text = new StringBuilder();
            if (formula.array() != null || !spellOut(formula.text(), cell, text)) {
                return null;
            }
            Ptg[] steps = FormulaParser.parse(
                    text.toString(),
                    XSSFEvaluationWorkbook.create(workbook),
                    FormulaType.CELL,
                    workbook.getSheetIndex(cell.getSheet()),
                    cell.getRowIndex());
            if (usesArrays(steps) || !isAffordable(steps, inputSize(text.toString(), cell, formulas))) {
                return null;
            }
            cell.getCTCell().addNewF().setStringValue(text.toString());
            try {
                return fitting(inLocale(Locale.US, () -> new XSSFFormulaEvaluator(workbook).evaluate(cell)));
            } finally {
                cell.getCTCell().unsetF();
            }
        } catch (Formulas.TooTangled e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            return null;
        }
    }

    // Names are replaced by their meaning, and areas end with their sheet, so that the text shows the whole cost.
    private static boolean spellOut(String formula, Cell cell, StringBuilder text) {
        for (FormulaToken token : FormulaToken.of(formula)) {
            XSSFName name = token.form() == Form.NAME ? Dependencies.name(token, cell) : null;
            if (token.isInOtherFile() || token.body().equals(":") || text.length() > LONGEST_FORMULA) {
                return false;
            } else if (name != null) {
                String meaning = Dependencies.meaning(name, cell);
                boolean area = FormulaToken.of(meaning).stream()
                        .map(FormulaToken::form)
                        .toList()
                        .equals(List.of(Form.AREA));
                if (!spellOut(area ? meaning : "(" + meaning + ")", cell, text)) {
                    return false;
                }
            } else if (token.form() == Form.AREA && token.area().getLastRow() == FormulaToken.ROWS - 1) {
                var cells = token.area();
                cells.setLastRow(
                        Math.max(cells.getFirstRow(), area(token, cell).sheet().getLastRowNum()) + 1);
                text.append(token.prefix()).append(cells.formatAsString());
            } else if (token.form() == Form.TABLE
                    || (token.form() == Form.FUNCTION
                            && !PLAIN.contains(token.function())
                            && !GROWING.contains(token.function()))) {
                return false;
            } else {
                text.append(token.text());
            }
        }
        return true;
    }

    private static Area area(FormulaToken token, Cell cell) {
        var sheet = cell.getSheet();
        return new Area(token.prefix().isEmpty() ? sheet : sheet.getWorkbook().getSheet(token.sheet()), token.area());
    }

    /** Returns the characters of a formula and of all that it reads. */
    private static double inputSize(String formula, Cell cell, Formulas formulas) {
        double size = formula.length();
        long cells = 0;
        for (FormulaToken token : FormulaToken.of(formula)) {
            if (token.form() == Form.AREA) {
                cells += Formulas.size(token.area());
                if (cells > MOST_CELLS) {
                    return Double.POSITIVE_INFINITY;
                }
                for (Cell read : Dependencies.cells(area(token, cell), formulas)) {
                    size += read.getCellType() == CellType.STRING
                            ? read.getStringCellValue().length()
                            : CHARACTERS_OF_A_NUMBER;
                }
            }
        }
        formulas.spend(cells / 10);
        return size;
    }

    // Spreadsheets may work on each cell of an area, where POI takes the one in the formula's row or fails.
    private static boolean usesArrays(Ptg[] steps) {
        List<Ptg> all = List.of(steps);
        boolean operators = all.stream().anyMatch(ValueOperatorPtg.class::isInstance);
        return all.stream()
                .filter(AreaI.class::isInstance)
                .anyMatch(area ->
                        area.getPtgClass() == Ptg.CLASS_VALUE || (operators && area.getPtgClass() == Ptg.CLASS_ARRAY));
    }

    private static boolean isAffordable(Ptg[] steps, double inputSize) {
        double size = inputSize;
        for (int i = 0; i < steps.length; i++) {
            if (steps[i] instanceof AbstractFunctionPtg function && GROWING.contains(function.getName())) {
                double last = Math.abs(written(steps[i - 1]));
                if (function.getName().equals("REPT")) {
                    size *= Math.max(1, last);
                } else if (function.getName().equals("SUBSTITUTE")) {
                    size *= steps[i - 1] instanceof StringPtg text
                            ? Math.max(1, text.getValue().length())
                            : Double.POSITIVE_INFINITY;
                } else if (function.getNumberOfOperands() > 1 && last > MOST_PLACES) {
                    return false;
                }
            }
        }
        return size <= MOST_CHARACTERS;
    }

    private static double written(Ptg step) {
        return step instanceof IntPtg whole
                ? whole.getValue()
                : step instanceof NumberPtg number ? number.getValue() : Double.POSITIVE_INFINITY;
    }

    /** Returns a result if a cell can hold it. POI's own errors, such as for a circle, have negative codes. */
    private static @Nullable CellValue fitting(CellValue value) {
        boolean fits =
                switch (value.getCellType()) {
                    case STRING -> value.getStringValue().length() <= SpreadsheetVersion.EXCEL2007.getMaxTextLength();
                    case ERROR -> value.getErrorValue() >= 0 && value.getErrorValue() <= FormulaError.NA.getCode();
                    default -> true;
                };
        return fits ? value : null;
    }

    /** Tells whether a cell holds a value already, apart from the noise of binary fractions. */
    public static boolean holds(Cell cell, CellValue value) {
        return cell.getCellType() == value.getCellType()
                && switch (value.getCellType()) {
                    case NUMERIC ->
                        Math.abs(cell.getNumericCellValue() - value.getNumberValue())
                                <= NOISE * Math.abs(value.getNumberValue());
                    case BOOLEAN -> cell.getBooleanCellValue() == value.getBooleanValue();
                    case STRING -> cell.getStringCellValue().equals(value.getStringValue());
                    default -> true;
                };
    }

    /** Makes a value the result that a lifted formula's cell holds. */
    public static void store(XSSFCell cell, CellValue value) {
        cell.setBlank();
        switch (value.getCellType()) {
            case NUMERIC -> cell.setCellValue(value.getNumberValue());
            case BOOLEAN -> cell.setCellValue(value.getBooleanValue());
            case STRING -> cell.setCellValue(value.getStringValue());
            default -> cell.setCellErrorValue(value.getErrorValue());
        }
    }
}
