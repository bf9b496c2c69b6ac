package dev.ercs.internal.reports.rates;

import dev.ercs.internal.files.table.PlainTable;
import dev.ercs.internal.reports.rates.TrafficWords.ColumnKind;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.occurrence.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the periods and the figures in a table of traffic: by their headings, or else by what they hold. */
final class TrafficColumns {
    private static final String LAYOUT = " Give it a row for each month or year, and each group if any, under headings"
            + " such as \"Month\" and \"Flights\", \"Movements\" or \"Hours\".";

    final List<Integer> periods;
    final int figures;
    final List<String> notes = new ArrayList<>();
    private final PlainTable table;
    private final List<@Nullable ColumnKind> kinds = new ArrayList<>();

    TrafficColumns(PlainTable table) {
        this.table = table;
        table.headings().forEach(heading -> kinds.add(TrafficWords.kind(heading)));
        List<Integer> named = where(column -> kind(column) != null && !isTraffic(column));
        // A month or year comes before a column such as "Date of export", which may be no period at all.
        boolean precise = named.stream().anyMatch(column -> kind(column) == ColumnKind.MONTH);
        named = named.stream()
                .filter(column -> kind(column) != ColumnKind.PERIOD
                        || (!precise
                                && !mostly(column, table.rows().get(0).cells().get(column)::equals))
                        || where(other -> kind(other) == ColumnKind.YEAR || kind(other) == ColumnKind.MONTH)
                                .isEmpty())
                .sorted(Comparator.comparing(kinds::get))
                .toList();
        periods = named.isEmpty() && isPeriod(0) ? List.of(0) : named;
        if (periods.isEmpty()) {
            throw new InputException("No column holds months or years." + LAYOUT);
        }
        figures = findFigures();
    }

    private boolean isPeriod(int column) {
        return PeriodText.of(heading(column), false) == null
                && mostly(column, cell -> PeriodText.of(cell, false) != null);
    }

    private int findFigures() {
        List<Integer> named = where(column -> isTraffic(column) && !mostly(column, TrafficColumns::isText));
        List<Integer> found = named.isEmpty()
                ? where(column -> !periods.contains(column) && mostly(column, TrafficFigures::isFigure))
                : named;
        int chosen = found.stream()
                .filter(column -> found.size() == 1 || TrafficWords.isWhole(heading(column)))
                .min(Comparator.comparing(column -> !TrafficWords.hasTotal(heading(column))))
                .orElseThrow(() -> new InputException((found.isEmpty()
                                ? "No column holds figures of traffic."
                                : "Any of " + headings(found) + " may hold the traffic.")
                        + LAYOUT));
        if (found.size() > 1) {
            notes.add("The exposure table has " + headings(found) + ". Only " + Spelling.quote(heading(chosen))
                    + " is used.");
        }
        if (TrafficWords.isScaled(heading(chosen))) {
            throw new InputException(
                    Spelling.quote(heading(chosen)) + " is in thousands or millions. Write the figures in full.");
        }
        return chosen;
    }

    private static boolean isText(String cell) {
        return !TrafficFigures.isMissing(cell) && cell.chars().noneMatch(Character::isDigit);
    }

    /** Returns the columns that may tell groups apart: those of text, and those that the caller knows. */
    List<Integer> others(Predicate<String> known) {
        return where(column -> column != figures
                && !periods.contains(column)
                && (mostly(column, TrafficFigures::isFigure)
                        ? !isTraffic(column) && known.test(heading(column))
                        : mostly(column, cell -> true)));
    }

    private boolean mostly(int column, Predicate<String> test) {
        List<String> filled = table.rows().stream()
                .map(row -> row.cells().get(column))
                .filter(cell -> !TrafficFigures.isMissing(cell))
                .toList();
        return 2 * filled.stream().filter(test).count() > filled.size();
    }

    private List<Integer> where(IntPredicate test) {
        return IntStream.range(0, kinds.size()).filter(test).boxed().toList();
    }

    private boolean isTraffic(int column) {
        ColumnKind kind = kind(column);
        return kind != null && kind.isTraffic();
    }

    private String headings(List<Integer> columns) {
        return Spelling.list(columns.stream()
                .limit(12)
                .map(this::heading)
                .map(Spelling::quote)
                .toList());
    }

    @Nullable
    ColumnKind kind(int column) {
        return kinds.get(column);
    }

    String heading(int column) {
        return Spelling.trim(table.headings().get(column));
    }
}
