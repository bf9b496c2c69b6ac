package dev.ercs.internal.tables.workbook;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The folded rows of a decision table. They are code.
 *
 * @param settings the {@code RuleSet}, {@code Import} and like lines
 * @param columns the columns that make up a rule, from left to right
 */
public record Template(List<Setting> settings, List<Part> columns) implements Serializable {
    /** A line above {@code RuleTable}. */
    public record Setting(String name, Cell value) implements Serializable {}

    /**
     * What one column adds to each rule.
     *
     * @param joinsPrevious whether its pattern cell is merged with that of the column before
     * @param sentence what an explanation says when a row fires
     */
    public record Part(String heading, Cell type, Cell pattern, boolean joinsPrevious, Cell snippet, Cell sentence)
            implements Serializable {
        public boolean isCondition() {
            return type.text().equals("CONDITION");
        }
    }

    /** Returns every cell under a name that does not depend on where the table sits in its sheet. */
    public Map<String, Cell> cells() {
        Map<String, Cell> cells = new LinkedHashMap<>();
        for (Setting setting : settings) {
            String name = setting.name();
            for (int n = 2; cells.containsKey(name); n++) {
                name = setting.name() + " " + n;
            }
            cells.put(name, setting.value());
        }
        int position = 0;
        for (Part part : columns) {
            cells.put(
                    part.heading() + ": type",
                    new Cell(part.type().address(), part.type().text() + " " + ++position));
            cells.put(
                    part.heading() + ": pattern",
                    part.joinsPrevious() ? new Cell(part.pattern().address(), "(merged)") : part.pattern());
            cells.put(part.heading() + ": snippet", part.snippet());
            cells.put(part.heading() + ": explanation", part.sentence());
        }
        return cells;
    }
}
