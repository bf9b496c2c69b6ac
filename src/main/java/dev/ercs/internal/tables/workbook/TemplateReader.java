package dev.ercs.internal.tables.workbook;

import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.terms.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the folded rows above the headings of a decision table. */
public class TemplateReader {
    private static final String CONDITION = "CONDITION";
    private static final String RESTORE = "Copy the folded rows above the headings back from a workbook that works.";
    private static final List<String> SETTINGS =
            List.of("RuleSet", "Import", "Functions", "Declare", "Queries", "Variables");
    // Stock Drools obeys these. They would make the order of rows, or the clock, decide a score.
    private static final Pattern UNSUPPORTED =
            Pattern.compile("(?i)Sequential\\w*|Unit|Dialect|PRIORITY|DURATION|TIMER|CALENDARS|ENABLED"
                    + "|NO-LOOP|LOCK-ON-ACTIVE|AUTO-FOCUS|(ACTIVATION|AGENDA|RULEFLOW)-GROUP|DATE-(EFFECTIVE|EXPIRES)");
    private static final Pattern RULE_TABLE = Pattern.compile("(?is)RuleTable( .*)?");

    private static final Pattern CODE = Pattern.compile("[a-z]{2}\\.[a-z]+\\.[\\w*]|\\)\\s*\\{|\\bend$");

    private final Grid grid;
    private final Faults faults;
    private final int headingRow;

    protected TemplateReader(Grid grid, int headingRow, Faults faults) {
        this.grid = grid;
        this.headingRow = headingRow;
        this.faults = faults;
    }

    /** Returns the rows that hold Drools' {@code RuleTable} keyword above a row of conditions or actions. */
    static List<Integer> ruleTableRows(Grid grid) {
        List<Integer> rows = new ArrayList<>();
        for (int row : grid.rows()) {
            for (String label : grid.labels(row).values()) {
                if (RULE_TABLE.matcher(label).matches()
                        && grid.labels(row + 1).values().stream().anyMatch(TemplateReader::isLogic)) {
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    private static boolean isLogic(String type) {
        return type.equalsIgnoreCase(CONDITION) || type.equalsIgnoreCase("ACTION");
    }

    /** Returns the template, or null after reporting why not. A column of the author's own logic joins the columns. */
    @Nullable
    Template read(Map<Column, Integer> columns) {
        List<Integer> starts = ruleTableRows(grid);
        if (starts.size() > 1) {
            faults.add(grid.place(starts.get(1), 0)
                    .error("DUPLICATE_TABLE", null, "a second table starts here. Keep one table on a sheet."));
            return null;
        }
        if (starts.isEmpty() || starts.get(0) + 3 >= headingRow) {
            faults.add(grid.place(headingRow, 0)
                    .error(
                            "MISSING_TEMPLATE",
                            null,
                            "the template rows that Drools needs above these headings are missing, so the table would yield no rules. "
                                    + RESTORE));
            return null;
        }
        int start = starts.get(0);
        Set<String> known = columns.keySet().stream().map(Column::heading).collect(Collectors.toSet());
        List<Template.Part> parts = parts(start, columns);
        boolean whole = refuseCopies(parts, known, columns);
        for (Map.Entry<Column, Integer> column : columns.entrySet()) {
            String heading = column.getKey().heading();
            if (column.getKey().logic()
                    && parts.stream()
                            .noneMatch(part -> part.heading().equals(heading)
                                    && !part.snippet().text().isEmpty())) {
                faults.add(grid.place(headingRow, column.getValue())
                        .error(
                                "MISSING_TEMPLATE",
                                heading,
                                "the column \"" + heading
                                        + "\" has no template above it, so the rules would ignore it. " + RESTORE));
                whole = false;
            }
        }
        return whole ? new Template(settings(start), parts) : null;
    }

    // Copying a whole column, say to keep its old values, copies its folded template with it.
    protected boolean refuseCopies(List<Template.Part> parts, Set<String> known, Map<Column, Integer> columns) {
        boolean none = true;
        for (Template.Part part : parts) {
            Optional<Template.Part> twin = parts.stream()
                    .filter(other -> !other.equals(part)
                            && other.snippet().text().equals(part.snippet().text())
                            && !part.snippet().text().isEmpty())
                    .findFirst();
            for (Map.Entry<Column, Integer> column : columns.entrySet()) {
                if (twin.isPresent()
                        && column.getKey().heading().equals(part.heading())
                        && !known.contains(part.heading())) {
                    faults.add(
                            grid.place(headingRow, column.getValue())
                                    .error(
                                            "COPIED_TEMPLATE",
                                            part.heading(),
                                            "this column was copied from \""
                                                    + twin.get().heading()
                                                    + "\" with its folded template rows, so the rules would use both. Delete it, and copy only the cells below the headings."));
                    none = false;
                }
            }
        }
        return none;
    }

    private List<Template.Part> parts(int start, Map<Column, Integer> columns) {
        int below = rowLabelled("Explanation", firstLineOfTemplate(start), start);
        int sentences = below >= 0 ? below : rowLabelled("Explanation", start);
        List<Template.Part> parts = new ArrayList<>();
        String lastPattern = "";
        for (Map.Entry<Integer, String> type : grid.labels(start + 1).entrySet()) {
            int at = type.getKey();
            if (UNSUPPORTED.matcher(type.getValue()).matches()) {
                unsupported(start + 1, at, type.getValue());
            } else if (isLogic(type.getValue())) {
                Cell kind =
                        new Cell(Grid.address(start + 1, at), type.getValue().toUpperCase(Locale.ROOT));
                Cell pattern = grid.label(start + 2, at);
                Cell sentence = sentences < 0 || at == grid.labels(sentences).firstKey()
                        ? new Cell(kind.address(), "")
                        : new Cell(
                                Grid.address(sentences, at),
                                grid.labels(sentences).getOrDefault(at, ""));
                parts.add(new Template.Part(
                        heading(at, kind, columns),
                        kind,
                        pattern,
                        pattern.address().equals(lastPattern),
                        grid.label(start + 3, at),
                        sentence));
                lastPattern = pattern.address();
            }
        }
        return List.copyOf(parts);
    }

    private String heading(int at, Cell type, Map<Column, Integer> columns) {
        for (Map.Entry<Column, Integer> column : columns.entrySet()) {
            if (column.getValue() == at) {
                return column.getKey().heading();
            }
        }
        String heading = grid.label(headingRow, at).text();
        if (heading.isEmpty()
                || columns.keySet().stream().anyMatch(column -> column.heading().equals(heading))) {
            faults.add(
                    grid.place(headingRow, at)
                            .error(
                                    "MISSING_HEADING",
                                    heading,
                                    "this column has a template above it, but no heading of its own. Give it one, or delete the whole column."));
            return Grid.address(headingRow, at);
        }
        Column own = Column.of(heading, Column.Type.TEXT).asLogic();
        columns.put(type.text().equals(CONDITION) ? own.asKey() : own, at);
        return heading;
    }

    private List<Template.Setting> settings(int start) {
        List<Template.Setting> settings = new ArrayList<>();
        int first = firstLineOfTemplate(start);
        for (int row = 0; row < start; row++) {
            SortedMap<Integer, String> labels = grid.labels(row);
            if (labels.isEmpty()
                    || (row < first
                            && !CODE.matcher(valueAfterLabel(grid, row).text()).find())) {
                continue;
            }
            String name = Objects.requireNonNull(labels.get(labels.firstKey()));
            if (row >= first && UNSUPPORTED.matcher(name).matches()) {
                unsupported(row, labels.firstKey(), name);
            }
            Cell value = valueAfterLabel(grid, row);
            SETTINGS.stream()
                    .filter(name::equalsIgnoreCase)
                    .forEach(known -> settings.add(new Template.Setting(known, value)));
        }
        return List.copyOf(settings);
    }

    // The lines above RuleSet are the author's titles, whatever word they start with, unless they hold code.
    protected int firstLineOfTemplate(int start) {
        return Math.max(0, rowLabelled("RuleSet", start));
    }

    private void unsupported(int row, int column, String keyword) {
        faults.add(
                grid.place(row, column)
                        .error(
                                "UNSUPPORTED_KEYWORD",
                                keyword,
                                "the Drools keyword " + Spelling.quote(keyword)
                                        + " is not supported: neither the order of rows nor the clock may decide a score. Remove it, and put such logic in DRL."));
    }

    /** Returns the last row of the template, or else the row of the source; -1 if the sheet has neither. */
    int lastRowOfPreamble() {
        return ruleTableRows(grid).stream()
                .findFirst()
                .map(start -> start + 3)
                .orElse(rowLabelled("Source", headingRow));
    }

    /** Returns the cell that says where the table comes from; it is blank if the sheet has none. */
    Cell source() {
        int row = rowLabelled("Source", headingRow);
        return row < 0 ? new Cell("A1", "") : valueAfterLabel(grid, row);
    }

    private int rowLabelled(String label, int before) {
        return rowLabelled(label, 0, before);
    }

    private int rowLabelled(String label, int from, int before) {
        for (int row = from; row < before; row++) {
            if (grid.labels(row).values().stream().limit(1).anyMatch(label::equalsIgnoreCase)) {
                return row;
            }
        }
        return -1;
    }

    private static Cell valueAfterLabel(Grid grid, int row) {
        SortedMap<Integer, String> labels = grid.labels(row);
        int first = labels.firstKey();
        return labels.entrySet().stream()
                .skip(1)
                .findFirst()
                .map(value -> new Cell(Grid.address(row, value.getKey()), value.getValue()))
                .orElse(new Cell(Grid.address(row, first + 1), ""));
    }
}
