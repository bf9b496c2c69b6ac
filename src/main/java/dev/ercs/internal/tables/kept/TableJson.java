package dev.ercs.internal.tables.kept;

import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.workbook.Cell;
import dev.ercs.internal.tables.workbook.Column;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Table;
import dev.ercs.internal.tables.workbook.Template;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** One table of {@link KeptTables}. A cell is its address and its text. */
final class TableJson {
    private TableJson() {}

    static void write(Table table, ObjectNode json) {
        json.put("name", table.name()).put("sheet", table.place().sheet());
        write(table.source(), json.putArray("source"));
        ArrayNode columns = json.putArray("columns");
        for (Column column : table.columns()) {
            column.words()
                    .forEach(columns.addObject()
                            .put("heading", column.heading())
                            .put("type", column.type().name())
                            .put("kind", column.kind())
                            .put("key", column.key())
                            .put("optional", column.optional())
                            .put("logic", column.logic())
                            .putArray("words")::add);
        }
        ArrayNode rows = json.putArray("rows");
        for (Row row : table.rows()) {
            ArrayNode cells = rows.addObject()
                    .put("number", row.number())
                    .put("key", row.key())
                    .putArray("cells");
            table.columns().forEach(column -> write(row.cell(column.heading()), cells.addArray()));
        }
        Template template = table.template();
        if (template != null) {
            write(template, json.putObject("template"));
        }
    }

    private static void write(Template template, ObjectNode json) {
        ArrayNode settings = json.putArray("settings");
        for (Template.Setting setting : template.settings()) {
            write(
                    setting.value(),
                    settings.addObject().put("name", setting.name()).putArray("value"));
        }
        ArrayNode parts = json.putArray("columns");
        for (Template.Part part : template.columns()) {
            ObjectNode each =
                    parts.addObject().put("heading", part.heading()).put("joinsPrevious", part.joinsPrevious());
            write(part.type(), each.putArray("type"));
            write(part.pattern(), each.putArray("pattern"));
            write(part.snippet(), each.putArray("snippet"));
            write(part.sentence(), each.putArray("sentence"));
        }
    }

    private static void write(Cell cell, ArrayNode json) {
        json.add(cell.address()).add(cell.text());
    }

    static Table read(JsonNode json, String file) {
        List<Column> columns = list(json, "columns", TableJson::column);
        return new Table(
                text(json, "name"),
                Place.of(file, text(json, "sheet")),
                cell(json.required("source")),
                columns,
                list(json, "rows", row -> row(row, columns)),
                json.has("template") ? template(json.required("template")) : null);
    }

    private static Column column(JsonNode json) {
        return new Column(
                text(json, "heading"),
                Column.Type.valueOf(text(json, "type")),
                json.hasNonNull("kind") ? text(json, "kind") : null,
                list(json, "words", JsonNode::stringValue),
                json.required("key").booleanValue(),
                json.required("optional").booleanValue(),
                json.required("logic").booleanValue());
    }

    private static Row row(JsonNode json, List<Column> columns) {
        Map<String, Cell> cells = new LinkedHashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            cells.put(columns.get(i).heading(), cell(json.required("cells").required(i)));
        }
        return new Row(json.required("number").intValue(), text(json, "key"), cells);
    }

    private static Template template(JsonNode json) {
        return new Template(
                list(json, "settings", each -> new Template.Setting(text(each, "name"), cell(each.required("value")))),
                list(
                        json,
                        "columns",
                        each -> new Template.Part(
                                text(each, "heading"),
                                cell(each.required("type")),
                                cell(each.required("pattern")),
                                each.required("joinsPrevious").booleanValue(),
                                cell(each.required("snippet")),
                                cell(each.required("sentence")))));
    }

    private static Cell cell(JsonNode json) {
        return new Cell(json.required(0).stringValue(), json.required(1).stringValue());
    }

    private static String text(JsonNode json, String field) {
        return json.required(field).stringValue();
    }

    private static <T> List<T> list(JsonNode json, String field, Function<JsonNode, T> item) {
        return json.required(field).valueStream().map(item).toList();
    }
}
