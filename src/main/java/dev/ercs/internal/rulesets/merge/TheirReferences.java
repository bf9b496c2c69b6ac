package dev.ercs.internal.rulesets.merge;

import dev.ercs.internal.tables.formula.FormulaToken;
import dev.ercs.internal.tables.workbook.Row;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/** Points a formula from their workbook at the same cells of ours, where a table may be sorted or lie elsewhere. */
final class TheirReferences {
    private static final int NOWHERE = -1;

    private record Twins(TableFrame theirs, TableFrame ours) {}

    private final Map<String, Twins> byTheirSheet = new HashMap<>();
    private final Set<String> namesTried = new HashSet<>();

    void pair(TableFrame theirs, TableFrame ours) {
        byTheirSheet.put(TableFrame.sheetName(theirs.table()).toLowerCase(Locale.ROOT), new Twins(theirs, ours));
    }

    /** Returns a formula as it reads in our workbook, or null if ours lacks something that it refers to. */
    @Nullable
    String translate(String formula, Sheet home, XSSFWorkbook ours) {
        StringBuilder text = new StringBuilder();
        for (FormulaToken token : FormulaToken.of(formula)) {
            String piece =
                    switch (token.form()) {
                        case AREA -> area(token, home, ours);
                        case NAME -> hasName(token.body(), home, ours) ? token.text() : null;
                        case TABLE -> null;
                        default -> token.text();
                    };
            if (piece == null) {
                return null;
            }
            text.append(piece);
        }
        return text.toString();
    }

    private boolean hasName(String name, Sheet home, XSSFWorkbook ours) {
        Name their = home.getWorkbook().getName(name);
        if (their != null && ours.getName(name) == null && namesTried.add(name)) {
            String meaning = translate(their.getRefersToFormula(), home, ours);
            if (meaning != null) {
                Name copy = ours.createName();
                try {
                    copy.setNameName(name);
                    copy.setRefersToFormula(meaning);
                } catch (RuntimeException beyondPoi) {
                    ours.removeName(copy);
                }
            }
        }
        return their == null || ours.getName(name) != null;
    }

    private @Nullable String area(FormulaToken token, Sheet home, XSSFWorkbook ours) {
        String sheet = token.prefix().isEmpty() ? home.getSheetName() : token.sheet();
        Twins twins = byTheirSheet.get(sheet.toLowerCase(Locale.ROOT));
        if (twins == null) {
            return ours.getSheet(sheet) == null ? null : token.text();
        }
        CellRangeAddress cells = token.area();
        boolean tall = cells.getLastRow() > cells.getFirstRow();
        boolean allRows =
                tall && cells.getFirstRow() <= twins.theirs.firstRow() && cells.getLastRow() >= twins.theirs.lastRow();
        int top = allRows && cells.getFirstRow() == twins.theirs.firstRow()
                ? twins.ours.firstRow()
                : row(twins, cells.getFirstRow());
        int bottom = allRows
                ? Math.min(FormulaToken.ROWS - 1, twins.ours.lastRow() + cells.getLastRow() - twins.theirs.lastRow())
                : row(twins, cells.getLastRow());
        int left = column(twins, cells.getFirstColumn());
        int right = column(twins, cells.getLastColumn());
        if (top < 0
                || left < 0
                || bottom < top
                || right - left != cells.getLastColumn() - cells.getFirstColumn()
                || (!allRows && bottom - top != cells.getLastRow() - cells.getFirstRow())) {
            return null;
        }
        String name = TableFrame.sheetName(twins.ours.table());
        String prefix =
                token.prefix().isEmpty() || name.equals(sheet) ? token.prefix() : "'" + name.replace("'", "''") + "'!";
        return new FormulaToken(token.form(), prefix, token.body()).at(new CellRangeAddress(top, bottom, left, right));
    }

    private static int row(Twins twins, int row) {
        if (row <= twins.theirs.headingRow()) {
            return Math.max(0, row + twins.ours.headingRow() - twins.theirs.headingRow());
        }
        Map<String, Row> ours = RowPairs.byKey(twins.ours.table().rows());
        return twins.theirs.table().rows().stream()
                .filter(their -> their.number() == row + 1)
                .map(their -> ours.get(their.key()))
                .filter(Objects::nonNull)
                .map(our -> our.number() - 1)
                .findFirst()
                .orElse(NOWHERE);
    }

    private static int column(Twins twins, int column) {
        return twins.theirs.columns().entrySet().stream()
                .filter(heading -> heading.getValue() == column)
                .map(heading -> twins.ours.columns().getOrDefault(heading.getKey(), NOWHERE))
                .findFirst()
                .orElse(column);
    }
}
