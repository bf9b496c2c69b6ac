package dev.ercs.internal.reports.rates;

import dev.ercs.internal.files.Cure;
import dev.ercs.internal.files.ReadSettings;
import dev.ercs.internal.files.UserOption;
import dev.ercs.internal.files.Wording;
import dev.ercs.internal.files.table.PlainTable;
import dev.ercs.internal.reports.rates.Exposure.Traffic;
import dev.ercs.internal.reports.rates.TrafficWords.Holds;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.occurrence.InputException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a table of traffic. Whatever could give a wrong rate is refused, with its row. */
public final class ExposureReader {
    private static final int MOST_YEARS = 60;
    private static final int NO_GROUP = -1;
    private static final int FEWEST_TO_TELL = 3;

    // The options for reading are those of the other file, so here every cure is to save the table anew.
    private static final Wording NO_OPTIONS = new Wording() {
        @Override
        public String option(UserOption option) {
            return "a workbook that holds only this table";
        }

        @Override
        public String cure(Cure cure) {
            return "use " + option(cure.option());
        }
    };

    private record Given(
            long row,
            PeriodText period,
            List<String> cells,
            @Nullable BigDecimal figure) {}

    private final TrafficColumns columns;
    private final List<Integer> others;
    private final Predicate<String> isAsked;
    private final Predicate<String> isShared;
    private final List<Given> rows = new ArrayList<>();

    private ExposureReader(PlainTable table, Predicate<String> isAsked, Predicate<String> isShared) {
        this.columns = new TrafficColumns(table);
        this.others = columns.others(isShared);
        this.isAsked = isAsked;
        this.isShared = isShared;
        readRows(table.rows());
    }

    /**
     * Reads a table.
     *
     * @param isAsked tells the heading of the column that the report is grouped by
     * @param isShared tells a heading that the file of occurrences has too
     */
    public static Exposure read(
            InputStream in, ReadSettings settings, Predicate<String> isAsked, Predicate<String> isShared) {
        try {
            List<String> notes = new ArrayList<>();
            ReadSettings plain = ReadSettings.of(settings.scheme(), NO_OPTIONS, option -> List.of())
                    .withNotices(notice -> notes.add("Exposure table: " + notice));
            PlainTable table = PlainTable.read(in, plain, TrafficWords::holds, TrafficWords::namesPeriod);
            if (table.rows().isEmpty()) {
                throw new InputException("It has no rows. Add one for each month or year, below the headings.");
            }
            ExposureReader reader = new ExposureReader(table, isAsked, isShared);
            reader.columns.notes.addAll(notes);
            return reader.exposure();
        } catch (InputException e) {
            throw new InputException("The exposure table cannot be used. " + e.getMessage());
        }
    }

    private void readRows(List<PlainTable.Line> lines) {
        TrafficFigures figures = new TrafficFigures(
                lines.stream().map(line -> line.cells().get(columns.figures)).toList(),
                columns.holds(columns.figures) == Holds.COUNT);
        PeriodText above = PeriodText.NONE;
        for (PlainTable.Line line : lines) {
            List<String> cells = line.cells();
            String figure = cells.get(columns.figures);
            PeriodText period = periodOf(cells);
            if (period == null || period.equals(PeriodText.NONE)) {
                boolean grouped = others.stream().anyMatch(i -> !cells.get(i).isEmpty());
                boolean isSum = cells.stream().anyMatch(TrafficWords::hasTotal)
                        || (period != null && !grouped && line.equals(lines.get(lines.size() - 1)));
                if (isSum || TrafficFigures.isMissing(figure)) {
                    continue;
                }
                // A pivot table writes a period once, beside the first of its groups; and a year beside its first
                // month.
                period = period != null && grouped ? above : PeriodText.NONE;
            } else if (period.year() == 0 && period.month() >= above.month()) {
                period = period.or(above);
            }
            if (period.year() == 0) {
                String text = columns.periods.stream().map(cells::get).collect(Collectors.joining(" "));
                throw new InputException("Row " + line.number() + ": " + Spelling.quote(text.strip())
                        + " is not a month with its year, or a year. Write it like 2025-03 or 2025.");
            }
            above = period;
            rows.add(new Given(line.number(), period, cells, figures.read(figure, line.number())));
        }
    }

    private @Nullable PeriodText periodOf(List<String> cells) {
        PeriodText period = PeriodText.NONE;
        for (int column : columns.periods) {
            PeriodText part = PeriodText.of(cells.get(column), columns.holds(column) == Holds.MONTH);
            if (part == null) {
                return null;
            }
            boolean onlyYear = part.isDay() && columns.holds(column) == Holds.YEAR;
            period = period.or(onlyYear ? new PeriodText(part.year(), 0, false) : part);
        }
        return period;
    }

    private PeriodUnit unit() {
        Set<Integer> months = new HashSet<>();
        rows.stream()
                .filter(row -> row.period().month() > 0)
                .forEach(row -> months.add(row.period().in(PeriodUnit.MONTH)));
        if (months.isEmpty()) {
            return PeriodUnit.YEAR;
        }
        // Beside its months, a year is their total.
        rows.removeIf(row -> row.period().month() == 0
                && months.stream().anyMatch(month -> month / 12 == row.period().year()));
        for (Given row : rows) {
            if (row.period().month() == 0) {
                throw new InputException("Row " + row.row() + " gives a year, and other rows give months."
                        + " Give all by month, or all by year.");
            }
        }
        if (rows.get(0).period().isDay()
                && columns.holds(columns.periods.get(0)) != Holds.MONTH
                && months.stream().noneMatch(month -> months.contains(month + 1))) {
            throw new InputException("The periods are written as days, which may stand for months, quarters or years."
                    + " Head their column \"Month\" or \"Year\".");
        }
        return PeriodUnit.MONTH;
    }

    private Exposure exposure() {
        if (rows.stream().allMatch(row -> row.figure() == null)) {
            throw new InputException("It has no figures. Give the traffic of each month or year.");
        }
        PeriodUnit unit = unit();
        IntSummaryStatistics span =
                rows.stream().mapToInt(row -> row.period().in(unit)).summaryStatistics();
        if (unit.start(span.getMin()).plusYears(MOST_YEARS).isBefore(unit.end(span.getMax()))) {
            throw new InputException("It runs from " + unit.label(span.getMin()) + " to " + unit.label(span.getMax())
                    + ", which is more than " + MOST_YEARS + " years. Correct or remove the rows at either end.");
        }
        List<Integer> dividers = dividers(unit);
        int group = dividers.isEmpty() ? NO_GROUP : dividers.get(0);
        refuseRepeats(unit, dividers);
        Map<String, Traffic> groups = sum(unit, dividers);
        Traffic totals = takeTotals(groups);
        refuseFalseTotals(unit, group, groups);
        String units = columns.heading(columns.figures);
        return new Exposure(
                units.isEmpty() || Spelling.key(units).matches("exposure|traffic")
                        ? "units"
                        : units.matches("\\p{Lu}[^\\p{Lu}]*") ? units.toLowerCase(Locale.ROOT) : units,
                unit,
                span.getMin(),
                span.getMax(),
                totals == null ? Map.of() : totals.figures(),
                groups.isEmpty() ? "" : columns.heading(group),
                groups,
                columns.notes);
    }

    /**
     * Returns the columns that name groups, first the one to give rates by. A column that the occurrences lack must
     * divide most rows, so that "provisional" beside "final" is a repeated period and not a second group.
     */
    private List<Integer> dividers(PeriodUnit unit) {
        long periods = distinct(unit, List.of());
        List<Integer> dividers = new ArrayList<>();
        List<Integer> likeliestFirst = others.stream()
                .sorted(Comparator.comparing((Integer column) -> !isAsked.test(columns.heading(column)))
                        .thenComparing(column -> distinct(unit, List.of(column)) == periods)
                        .thenComparing(column -> !isShared.test(columns.heading(column))))
                .toList();
        for (int column : likeliestFirst) {
            String heading = columns.heading(column);
            boolean filled =
                    rows.stream().noneMatch(row -> row.cells().get(column).isEmpty());
            long before = distinct(unit, dividers);
            dividers.add(column);
            long added = distinct(unit, dividers) - before;
            boolean known = isShared.test(heading) && dividers.size() == 1;
            if (!isAsked.test(heading) && !(known ? filled || added > 0 : filled && 2 * added >= before)) {
                dividers.remove(dividers.size() - 1);
            } else if (!known) {
                columns.notes.add(
                        "Rows of the exposure table that differ under " + Spelling.quote(heading) + " are added up.");
            }
        }
        return dividers;
    }

    private long distinct(PeriodUnit unit, List<Integer> by) {
        return rows.stream().map(row -> place(row, unit, by)).distinct().count();
    }

    private String place(Given row, PeriodUnit unit, List<Integer> by) {
        return row.period().in(unit) + by.stream().map(i -> "|" + key(row, i)).collect(Collectors.joining());
    }

    /** Returns an empty key for all groups together. */
    private String key(Given row, int column) {
        return column == NO_GROUP || TrafficWords.isTotal(row.cells().get(column), columns.heading(column))
                ? ""
                : Spelling.key(row.cells().get(column));
    }

    private void refuseRepeats(PeriodUnit unit, List<Integer> dividers) {
        Map<String, Given> seen = new HashMap<>();
        for (Given row : rows) {
            Given earlier = seen.putIfAbsent(place(row, unit, dividers), row);
            if (earlier != null) {
                throw new InputException("Rows " + earlier.row() + " and " + row.row() + " both give "
                        + unit.label(row.period().in(unit)) + (dividers.isEmpty() ? "" : " for the same group")
                        + ". Keep one, add them up, or name the group of each in a column.");
            }
        }
    }

    // Where a group is divided further, a row for the whole of it stands, and otherwise its parts are added up.
    private Map<String, Traffic> sum(PeriodUnit unit, List<Integer> dividers) {
        List<Integer> first = dividers.stream().limit(1).toList();
        Map<String, Traffic> groups = new LinkedHashMap<>();
        Map<String, List<Given>> places = rows.stream()
                .collect(
                        Collectors.groupingBy(row -> place(row, unit, first), LinkedHashMap::new, Collectors.toList()));
        for (List<Given> parts : places.values()) {
            Given one = parts.get(0);
            int group = first.isEmpty() ? NO_GROUP : first.get(0);
            Traffic traffic = groups.computeIfAbsent(
                    key(one, group),
                    key -> new Traffic(key.isEmpty() ? "" : one.cells().get(group), new HashMap<>()));
            Map<Long, List<@Nullable BigDecimal>> byDetail = new HashMap<>();
            for (Given part : parts) {
                long detail = dividers.stream()
                        .skip(1)
                        .filter(i -> !key(part, i).isEmpty())
                        .count();
                byDetail.computeIfAbsent(detail, unused -> new ArrayList<>()).add(part.figure());
            }
            byDetail.entrySet().stream()
                    .min(Map.Entry.comparingByKey())
                    .map(Map.Entry::getValue)
                    .filter(figures -> !figures.contains(null))
                    .ifPresent(figures -> traffic.figures()
                            .put(one.period().in(unit), figures.stream().reduce(BigDecimal.ZERO, BigDecimal::add)));
        }
        return groups;
    }

    /** Takes out the groups that only add up others, whose traffic would count twice. Returns that of all, if any. */
    private @Nullable Traffic takeTotals(Map<String, Traffic> groups) {
        Traffic totals = groups.remove("");
        Set<String> keys = Set.copyOf(groups.keySet());
        groups.values()
                .removeIf(group ->
                        TrafficWords.hasTotal(group.name()) && keys.contains(TrafficWords.withoutTotal(group.name())));
        if (totals != null || groups.size() < FEWEST_TO_TELL) {
            return totals;
        }
        Map<Integer, BigDecimal> sums = new HashMap<>();
        groups.values()
                .forEach(group ->
                        group.figures().forEach((period, figure) -> sums.merge(period, figure, BigDecimal::add)));
        for (Traffic group : groups.values()) {
            // A round figure or two may be the sum of the others by chance.
            boolean telling = TrafficWords.hasTotal(group.name())
                    || Set.copyOf(group.figures().values()).size() >= FEWEST_TO_TELL;
            if (telling
                    && !group.figures().isEmpty()
                    && group.figures().entrySet().stream()
                            .allMatch(
                                    one -> one.getValue().add(one.getValue()).compareTo(sums.get(one.getKey())) == 0)) {
                columns.notes.add(Spelling.quote(group.name())
                        + " in the exposure table is the sum of the other groups, and is read as the total.");
                return groups.remove(Spelling.key(group.name()));
            }
        }
        return null;
    }

    // A row with no group is the total only if it can be. Otherwise its group was forgotten, or written once above.
    private void refuseFalseTotals(PeriodUnit unit, int group, Map<String, Traffic> groups) {
        for (Given row : groups.isEmpty() ? List.<Given>of() : rows) {
            BigDecimal figure = row.figure();
            if (figure != null && row.cells().get(group).isEmpty()) {
                BigDecimal parts = groups.values().stream()
                        .map(traffic ->
                                traffic.figures().getOrDefault(row.period().in(unit), BigDecimal.ZERO))
                        .reduce(BigDecimal.ZERO, BigDecimal::add);
                if (parts.signum() == 0 || figure.compareTo(parts) < 0) {
                    throw new InputException("Row " + row.row() + " has nothing under "
                            + Spelling.quote(columns.heading(group)) + ". Name its group, or write \"Total\".");
                }
            }
        }
    }
}
