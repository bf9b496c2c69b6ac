package dev.ercs.internal.reports.rates;

import dev.ercs.internal.files.Cure;
import dev.ercs.internal.files.ReadSettings;
import dev.ercs.internal.files.UserOption;
import dev.ercs.internal.files.Wording;
import dev.ercs.internal.files.table.PlainTable;
import dev.ercs.internal.reports.rates.Exposure.Traffic;
import dev.ercs.internal.reports.rates.TrafficWords.ColumnKind;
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
    private static final int FEWEST_TO_INFER_TOTAL = 3;

    // Reading options apply only to the file of occurrences, so messages here advise saving the table again.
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

    private record TrafficRow(
            long row,
            PeriodText period,
            List<String> cells,
            @Nullable BigDecimal figure) {}

    private final TrafficColumns columns;
    private final List<Integer> others;
    private final Predicate<String> isAsked;
    private final Predicate<String> isShared;
    private final List<TrafficRow> rows = new ArrayList<>();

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
     * @param isAsked whether a heading is that of the column that the report is grouped by
     * @param isShared whether the file of occurrences has a heading too
     */
    public static Exposure read(
            InputStream in, ReadSettings settings, Predicate<String> isAsked, Predicate<String> isShared) {
        try {
            List<String> notes = new ArrayList<>();
            ReadSettings plain = ReadSettings.of(settings.scheme(), NO_OPTIONS, option -> List.of())
                    .withNotices(notice -> notes.add("Exposure table: " + notice));
            PlainTable table = PlainTable.read(in, plain, TrafficWords::kind, TrafficWords::namesPeriod);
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
                columns.kind(columns.figures) == ColumnKind.COUNT);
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
                // A pivot table writes a period only beside its first group, and a year only beside its first month.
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
            rows.add(new TrafficRow(line.number(), period, cells, figures.read(figure, line.number())));
        }
    }

    private @Nullable PeriodText periodOf(List<String> cells) {
        PeriodText period = PeriodText.NONE;
        for (int column : columns.periods) {
            PeriodText part = PeriodText.of(cells.get(column), columns.kind(column) == ColumnKind.MONTH);
            if (part == null) {
                return null;
            }
            boolean onlyYear = part.isDay() && columns.kind(column) == ColumnKind.YEAR;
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
        for (TrafficRow row : rows) {
            if (row.period().month() == 0) {
                throw new InputException("Row " + row.row() + " gives a year, and other rows give months."
                        + " Give all by month, or all by year.");
            }
        }
        if (rows.get(0).period().isDay()
                && columns.kind(columns.periods.get(0)) != ColumnKind.MONTH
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
        List<Integer> groupColumns = groupColumns(unit);
        int group = groupColumns.isEmpty() ? NO_GROUP : groupColumns.get(0);
        refuseRepeats(unit, groupColumns);
        Map<String, Traffic> groups = sum(unit, groupColumns);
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
    private List<Integer> groupColumns(PeriodUnit unit) {
        long periods = distinct(unit, List.of());
        List<Integer> groupColumns = new ArrayList<>();
        List<Integer> likeliestFirst = others.stream()
                .sorted(Comparator.comparing((Integer column) -> !isAsked.test(columns.heading(column)))
                        .thenComparing(column -> distinct(unit, List.of(column)) == periods)
                        .thenComparing(column -> !isShared.test(columns.heading(column))))
                .toList();
        for (int column : likeliestFirst) {
            String heading = columns.heading(column);
            boolean filled =
                    rows.stream().noneMatch(row -> row.cells().get(column).isEmpty());
            long before = distinct(unit, groupColumns);
            groupColumns.add(column);
            long added = distinct(unit, groupColumns) - before;
            boolean known = isShared.test(heading) && groupColumns.size() == 1;
            if (!isAsked.test(heading) && !(known ? filled || added > 0 : filled && 2 * added >= before)) {
                groupColumns.remove(groupColumns.size() - 1);
            } else if (!known) {
                columns.notes.add(
                        "Rows of the exposure table that differ under " + Spelling.quote(heading) + " are added up.");
            }
        }
        return groupColumns;
    }

    private long distinct(PeriodUnit unit, List<Integer> by) {
        return rows.stream().map(row -> place(row, unit, by)).distinct().count();
    }

    private String place(TrafficRow row, PeriodUnit unit, List<Integer> by) {
        return row.period().in(unit) + by.stream().map(i -> "|" + key(row, i)).collect(Collectors.joining());
    }

    /** Returns an empty key for all groups together. */
    private String key(TrafficRow row, int column) {
        return column == NO_GROUP || TrafficWords.isTotal(row.cells().get(column), columns.heading(column))
                ? ""
                : Spelling.key(row.cells().get(column));
    }

    private void refuseRepeats(PeriodUnit unit, List<Integer> groupColumns) {
        Map<String, TrafficRow> seen = new HashMap<>();
        for (TrafficRow row : rows) {
            TrafficRow earlier = seen.putIfAbsent(place(row, unit, groupColumns), row);
            if (earlier != null) {
                throw new InputException("Rows " + earlier.row() + " and " + row.row() + " both give "
                        + unit.label(row.period().in(unit)) + (groupColumns.isEmpty() ? "" : " for the same group")
                        + ". Keep one, add them up, or name the group of each in a column.");
            }
        }
    }

    // Where a group is divided further, a row for the whole group is used, or else the sum of its parts.
    private Map<String, Traffic> sum(PeriodUnit unit, List<Integer> groupColumns) {
        List<Integer> first = groupColumns.stream().limit(1).toList();
        Map<String, Traffic> groups = new LinkedHashMap<>();
        Map<String, List<TrafficRow>> places = rows.stream()
                .collect(
                        Collectors.groupingBy(row -> place(row, unit, first), LinkedHashMap::new, Collectors.toList()));
        for (List<TrafficRow> parts : places.values()) {
            TrafficRow one = parts.get(0);
            int group = first.isEmpty() ? NO_GROUP : first.get(0);
            Traffic traffic = groups.computeIfAbsent(
                    key(one, group),
                    key -> new Traffic(key.isEmpty() ? "" : one.cells().get(group), new HashMap<>()));
            Map<Long, List<@Nullable BigDecimal>> byDetail = new HashMap<>();
            for (TrafficRow part : parts) {
                long detail = groupColumns.stream()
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

    /** Removes groups that are sums of others, whose traffic would count twice. Returns the grand total, if any. */
    private @Nullable Traffic takeTotals(Map<String, Traffic> groups) {
        Traffic totals = groups.remove("");
        Set<String> keys = Set.copyOf(groups.keySet());
        groups.values()
                .removeIf(group ->
                        TrafficWords.hasTotal(group.name()) && keys.contains(TrafficWords.withoutTotal(group.name())));
        if (totals != null || groups.size() < FEWEST_TO_INFER_TOTAL) {
            return totals;
        }
        Map<Integer, BigDecimal> sums = new HashMap<>();
        groups.values()
                .forEach(group ->
                        group.figures().forEach((period, figure) -> sums.merge(period, figure, BigDecimal::add)));
        for (Traffic group : groups.values()) {
            // A round figure or two may be the sum of the others by chance.
            boolean convincing = TrafficWords.hasTotal(group.name())
                    || Set.copyOf(group.figures().values()).size() >= FEWEST_TO_INFER_TOTAL;
            if (convincing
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

    // A row with no group is the total only if it is large enough. Otherwise its group was forgotten or is above it.
    private void refuseFalseTotals(PeriodUnit unit, int group, Map<String, Traffic> groups) {
        for (TrafficRow row : groups.isEmpty() ? List.<TrafficRow>of() : rows) {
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
