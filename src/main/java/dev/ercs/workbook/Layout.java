package dev.ercs.workbook;

import java.util.List;

/** The sheet that holds a table, and the columns that it must have. */
public record Layout(String sheet, List<Column> columns, boolean optional) {
    static Layout of(String sheet, Column... columns) {
        return new Layout(sheet, List.of(columns), false);
    }

    Layout asOptional() {
        return new Layout(sheet, columns, true);
    }

    boolean isDecisionTable() {
        return columns.stream().anyMatch(Column::logic);
    }
}
