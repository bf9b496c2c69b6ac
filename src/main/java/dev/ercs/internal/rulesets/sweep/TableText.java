package dev.ercs.internal.rulesets.sweep;

import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Column;
import dev.ercs.internal.tables.workbook.Table;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Prints tables as text that changes only when their content does: rows in key order, one to a line, no padding. */
public final class TableText {
    private TableText() {}

    public static String of(RuleSource source) {
        StringBuilder text = new StringBuilder("# Rule set\n\n");
        source.manifest()
                .fields()
                .forEach((name, value) ->
                        text.append(name).append(": ").append(oneLine(value)).append('\n'));
        text.append("digest: ").append(source.digest()).append('\n');
        source.books().values().forEach(book -> text.append('\n').append(of(book)));
        return text.toString();
    }

    public static String of(Book book) {
        StringBuilder text = new StringBuilder("# " + book.tag() + "\n");
        for (Table table : book.tables().values()) {
            text.append("\n## ")
                    .append(table.name())
                    .append("\n\nSource: ")
                    .append(oneLine(table.source().text()))
                    .append('\n');
            if (table.template() != null) {
                table.template().cells().forEach((name, cell) -> {
                    if (!cell.text().isEmpty()) {
                        text.append("Template, ")
                                .append(name)
                                .append(": ")
                                .append(oneLine(cell.text()))
                                .append('\n');
                    }
                });
            }
            text.append('\n').append(line(table, Column::heading));
            table.rowsByKey().forEach(row -> text.append(line(table, column -> row.text(column.heading()))));
        }
        return text.toString();
    }

    private static String line(Table table, Function<Column, String> cell) {
        return table.columns().stream()
                .map(cell)
                .map(TableText::oneLine)
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    /** Returns text with its line breaks, control characters and bars made visible. */
    public static String oneLine(String text) {
        return text.replace("\\", "\\\\")
                .replace("\n", "\\n")
                .replace("|", "\\|")
                .replaceAll("\\p{Cc}", "\ufffd");
    }
}
