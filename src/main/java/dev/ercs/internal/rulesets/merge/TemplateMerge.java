package dev.ercs.internal.rulesets.merge;

import dev.ercs.internal.tables.workbook.Cell;
import dev.ercs.internal.tables.workbook.Table;
import dev.ercs.internal.tables.workbook.Template;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Merges the folded rows of a decision table. */
final class TemplateMerge {
    /** The pattern of a column whose cell is merged with that of the column before. */
    static final String JOINED = "(as the column before)";

    /** What a cell of the template is. */
    enum Role {
        TYPE,
        PATTERN,
        SNIPPET,
        EXPLANATION,
        SETTING
    }

    /**
     * A cell of the template, wherever it sits.
     *
     * @param name a column's heading, or a setting's keyword
     * @param repeat how many lines above have the same keyword
     */
    record Slot(Role role, String name, int repeat) {
        Slot(Role role, String name) {
            this(role, name, 0);
        }
    }

    private TemplateMerge() {}

    static Map<Slot, Cell> cells(Table table) {
        Map<Slot, Cell> cells = new LinkedHashMap<>();
        Template template = table.template();
        if (template != null) {
            Map<String, Integer> seen = new HashMap<>();
            template.settings()
                    .forEach(setting -> cells.put(
                            new Slot(Role.SETTING, setting.name(), seen.merge(setting.name(), 1, Integer::sum) - 1),
                            setting.value()));
            for (Template.Part part : template.columns()) {
                cells.put(new Slot(Role.TYPE, part.heading()), part.type());
                cells.put(
                        new Slot(Role.PATTERN, part.heading()),
                        part.joinsPrevious() ? new Cell(part.pattern().address(), JOINED) : part.pattern());
                cells.put(new Slot(Role.SNIPPET, part.heading()), part.snippet());
                cells.put(new Slot(Role.EXPLANATION, part.heading()), part.sentence());
            }
        }
        return cells;
    }

    /** Returns the text of each cell that is not blank. */
    static Map<Slot, String> slots(Table table) {
        Map<Slot, String> slots = new LinkedHashMap<>();
        cells(table).forEach((slot, cell) -> slots.put(slot, cell.text()));
        slots.values().removeIf(String::isEmpty);
        return slots;
    }

    /** Returns the headings of the columns of logic, from left to right. */
    static List<String> order(Table table, Predicate<String> among) {
        return slots(table).keySet().stream()
                .filter(slot -> slot.role() == Role.TYPE)
                .map(Slot::name)
                .filter(among)
                .toList();
    }

    /** @param stays tells whether the merged table has a column */
    static Map<Slot, String> merge(
            @Nullable Table base, Table ours, Table theirs, Predicate<String> stays, Referee referee) {
        Map<Slot, String> was = base == null ? Map.of() : slots(base);
        Map<Slot, String> our = slots(ours);
        Map<Slot, String> their = slots(theirs);
        Set<Slot> all = new LinkedHashSet<>(our.keySet());
        all.addAll(their.keySet());
        Map<Slot, String> merged = new LinkedHashMap<>();
        for (Slot slot : all) {
            boolean setting = slot.role() == Role.SETTING;
            if (!setting && !stays.test(slot.name())) {
                continue;
            }
            if (!setting && !(ours.has(slot.name()) && theirs.has(slot.name()))) {
                merged.put(slot, Objects.toString(our.getOrDefault(slot, their.get(slot))));
                continue;
            }
            Cell cell = cells(ours).get(slot);
            merged.put(
                    slot,
                    LineMerge.of(
                            was.getOrDefault(slot, ""),
                            our.getOrDefault(slot, ""),
                            their.getOrDefault(slot, ""),
                            line -> cell == null ? ours.place() : ours.place().cell(cell.address()),
                            "The template of \"" + slot.name() + "\"",
                            referee));
        }
        merged.values().removeIf(String::isEmpty);
        return merged;
    }
}
