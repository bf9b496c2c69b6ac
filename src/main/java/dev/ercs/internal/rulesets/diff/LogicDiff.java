package dev.ercs.internal.rulesets.diff;

import dev.ercs.internal.rulesets.diff.RuleSetDiff.LogicChange;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.workbook.Cell;
import dev.ercs.internal.tables.workbook.Table;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.collections4.sequence.CommandVisitor;
import org.apache.commons.collections4.sequence.SequencesComparator;
import org.jspecify.annotations.Nullable;

/** Finds changed code: DRL lines and template cells. It compiles nothing, so it is safe on an upload. */
public final class LogicDiff {
    private static final int MOST_LINES_ALIGNED = 5_000;

    private LogicDiff() {}

    public static List<LogicChange> between(RuleSource old, RuleSource changed) {
        List<LogicChange> changes = new ArrayList<>();
        for (String file : union(new TreeSet<>(), old.drl(), changed.drl())) {
            String from = old.drl().getOrDefault(file, "");
            String to = changed.drl().getOrDefault(file, "");
            if (from.lines().count() + to.lines().count() <= MOST_LINES_ALIGNED) {
                Hunks hunks = new Hunks(file, changes);
                new SequencesComparator<>(from.lines().toList(), to.lines().toList())
                        .getScript()
                        .visit(hunks);
                hunks.close();
            } else if (!from.equals(to)) {
                changes.add(new LogicChange(file, null, null, 1, from, to));
            }
        }
        for (TablePair tables : TablePair.all(old, changed)) {
            Map<String, Cell> before = template(tables.old());
            Map<String, Cell> after = template(tables.changed());
            for (String name : union(new LinkedHashSet<>(), after, before)) {
                Cell cell = Objects.requireNonNull(after.getOrDefault(name, before.get(name)));
                Cell blank = new Cell("", "");
                String from = before.getOrDefault(name, blank).text();
                String to = after.getOrDefault(name, blank).text();
                if (!from.equals(to)) {
                    changes.add(new LogicChange(tables.file(), tables.sheet(), cell.address(), null, from, to));
                }
            }
        }
        return changes;
    }

    private static Set<String> union(Set<String> keys, Map<String, ?> first, Map<String, ?> second) {
        keys.addAll(first.keySet());
        keys.addAll(second.keySet());
        return keys;
    }

    private static Map<String, Cell> template(@Nullable Table table) {
        return table == null || table.template() == null
                ? Map.of()
                : table.template().cells();
    }

    /** Joins neighbouring changed lines into one change. */
    private static final class Hunks implements CommandVisitor<String> {
        private final String file;
        private final List<LogicChange> changes;
        private final List<String> removed = new ArrayList<>();
        private final List<String> added = new ArrayList<>();
        private int line = 1;

        Hunks(String file, List<LogicChange> changes) {
            this.file = file;
            this.changes = changes;
        }

        @Override
        public void visitDeleteCommand(String text) {
            removed.add(text);
        }

        @Override
        public void visitInsertCommand(String text) {
            added.add(text);
        }

        @Override
        public void visitKeepCommand(String text) {
            close();
            line++;
        }

        void close() {
            if (!removed.isEmpty() || !added.isEmpty()) {
                changes.add(
                        new LogicChange(file, null, null, line, String.join("\n", removed), String.join("\n", added)));
                line += added.size();
                removed.clear();
                added.clear();
            }
        }
    }
}
