package dev.ercs.internal.tables.formula;

import dev.ercs.internal.tables.formula.FormulaToken.Form;
import dev.ercs.internal.tables.formula.Formulas.Area;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFTable;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/** What one formula reads, itself and through names and tables. Where its text does not tell, all that it might. */
public final class Dependencies {
    private static final Pattern CHANGING = Pattern.compile(
            "RAND(BETWEEN|ARRAY)?|NOW|TODAY|INFO|CELL|WEBSERVICE|RTD|STOCKHISTORY|GOOGLEFINANCE|COPILOT");
    private static final Pattern IMPORTING = Pattern.compile("DDE|IMPORT\\w+|CUBE\\w+");
    private static final Pattern FILE_NAME = Pattern.compile("(?i)\\.(xls[xmb]?|ods|csv)[]']|file:");
    private static final CellRangeAddress EVERY_CELL =
            new CellRangeAddress(0, FormulaToken.ROWS - 1, 0, FormulaToken.COLUMNS - 1);
    private static final int DEEPEST_NAME = 100;

    private final Formulas formulas;
    private final XSSFWorkbook workbook;
    private final Cell cell;
    private final Set<Area> areas = new LinkedHashSet<>();
    private final Set<XSSFName> names = new HashSet<>();
    private final StringBuilder texts = new StringBuilder();
    private boolean changing;
    private boolean otherFile;
    private boolean anywhereOnSheet;
    private boolean indirect;

    public Dependencies(Formula formula, Formulas formulas) {
        this.formulas = formulas;
        this.cell = formula.cell();
        this.workbook = formula.cell().getSheet().getWorkbook();
        follow(formula.text(), 0);
        if (indirect) {
            otherFile |= FILE_NAME.matcher(texts).find() || areas.stream().anyMatch(this::namesFile);
            workbook.forEach(sheet -> areas.add(new Area(sheet, EVERY_CELL)));
        } else if (anywhereOnSheet) {
            List.copyOf(areas).forEach(area -> areas.add(new Area(area.sheet(), EVERY_CELL)));
        }
    }

    public Set<Area> areas() {
        return areas;
    }

    /** Tells whether it asks the clock, chance or the computer. */
    public boolean isChanging() {
        return changing;
    }

    public boolean readsOtherFile() {
        return otherFile;
    }

    /** Tells whether its areas are those that it reads, and not merely those that it might. */
    public boolean isExact() {
        return !indirect && !anywhereOnSheet;
    }

    private void follow(String formula, int depth) {
        formulas.spend(formula.length() / 4 + 1);
        if (depth > DEEPEST_NAME) {
            throw new Formulas.TooTangled();
        }
        List<FormulaToken> tokens = FormulaToken.of(formula);
        for (int i = 0; i < tokens.size(); i++) {
            FormulaToken token = tokens.get(i);
            String function = token.function();
            otherFile |= token.isInOtherFile() || IMPORTING.matcher(function).matches();
            changing |= CHANGING.matcher(function).matches();
            anywhereOnSheet |= function.equals("OFFSET") || token.body().equals(":");
            if (i + 2 < tokens.size()
                    && tokens.get(i + 1).form() == Form.TEXT
                    && tokens.get(i + 2).body().matches("[,)]")
                    && (function.equals("INDIRECT") || function.equals("DUMMYFUNCTION"))) {
                // The second is how Google Sheets saves a function of its own.
                follow(tokens.get(i + 1).body().replaceAll("^\"|\"$", "").replace("\"\"", "\""), depth + 1);
            } else {
                indirect |= function.equals("INDIRECT");
            }
            switch (token.form()) {
                case AREA -> sheets(token).forEach(sheet -> areas.add(new Area(sheet, token.area())));
                case TEXT -> texts.append(token.body().replace("\"", ""));
                case OTHER -> {}
                case FUNCTION, NAME, TABLE -> followName(token, depth);
            }
        }
    }

    private void followName(FormulaToken token, int depth) {
        XSSFName name = name(token, cell);
        if (name != null && names.add(name)) {
            follow(meaning(name, cell), depth + 1);
        } else if (token.form() != Form.FUNCTION) {
            String wanted = token.body().replaceFirst("(?s)\\[.*", "");
            for (Sheet sheet : workbook) {
                ((XSSFSheet) sheet)
                        .getTables().stream()
                                .filter(table -> wanted.isEmpty()
                                        ? sheet.equals(cell.getSheet())
                                        : wanted.equalsIgnoreCase(table.getDisplayName()))
                                .forEach(table -> areas.add(new Area(sheet, columns(table, token.body()))));
            }
        }
    }

    /** Returns the defined name that a token stands for in a cell. One of the sheet hides one of the workbook. */
    static @Nullable XSSFName name(FormulaToken token, Cell cell) {
        XSSFWorkbook workbook = (XSSFWorkbook) cell.getSheet().getWorkbook();
        int sheet = workbook.getSheetIndex(
                token.prefix().isEmpty() ? cell.getSheet().getSheetName() : token.sheet());
        return workbook.getNames(token.body().replace("(", "")).stream()
                .filter(name -> name.getSheetIndex() < 0 || name.getSheetIndex() == sheet)
                .filter(name -> name.getRefersToFormula() != null)
                .max(Comparator.comparingInt(XSSFName::getSheetIndex))
                .orElse(null);
    }

    // A name's relative references are stored as seen from A1.
    static String meaning(XSSFName name, Cell cell) {
        return FormulaToken.copied(name.getRefersToFormula(), cell.getRowIndex(), cell.getColumnIndex());
    }

    private static CellRangeAddress columns(XSSFTable table, String reference) {
        String named = reference.replaceAll("'(.)", "$1").toLowerCase(Locale.ROOT);
        IntSummaryStatistics found = IntStream.range(0, table.getColumns().size())
                .filter(at -> named.contains(
                        "[" + table.getColumns().get(at).getName().toLowerCase(Locale.ROOT) + "]"))
                .summaryStatistics();
        CellRangeAddress cells = CellRangeAddress.valueOf(table.getCTTable().getRef());
        if (found.getCount() > 0) {
            cells.setLastColumn(cells.getFirstColumn() + found.getMax());
            cells.setFirstColumn(cells.getFirstColumn() + found.getMin());
        }
        return cells;
    }

    private List<Sheet> sheets(FormulaToken token) {
        if (token.sheet().isEmpty()) {
            return List.of(cell.getSheet());
        }
        String[] span = token.sheet().split(":", -1);
        int first = workbook.getSheetIndex(span[0]);
        int last = workbook.getSheetIndex(span[span.length - 1]);
        List<Sheet> sheets = new ArrayList<>();
        for (int i = Math.max(0, Math.min(first, last)); i <= Math.max(first, last); i++) {
            sheets.add(workbook.getSheetAt(i));
        }
        return sheets;
    }

    private boolean namesFile(Area area) {
        return cells(area, formulas).stream()
                .anyMatch(other -> other.getCellType() == CellType.STRING
                        && FILE_NAME.matcher(other.getStringCellValue() + "]").find());
    }

    /** Returns the cells that exist in an area. */
    static List<Cell> cells(Area area, Formulas formulas) {
        List<Cell> cells = new ArrayList<>();
        int last = Math.min(area.cells().getLastRow(), area.sheet().getLastRowNum());
        for (int index = area.cells().getFirstRow(); index <= last; index++) {
            Row row = area.sheet().getRow(index);
            formulas.spend(row == null ? 1 : 1 + row.getPhysicalNumberOfCells());
            if (row != null) {
                row.forEach(cell -> {
                    if (area.cells().containsColumn(cell.getColumnIndex())) {
                        cells.add(cell);
                    }
                });
            }
        }
        return cells;
    }
}
