package dev.ercs.internal.tables.check;

import dev.ercs.Decimals;
import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.workbook.Headings;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Warns of cells that break the rise of risk across a matrix. One wrong cell clashes with many right ones, so only the
 * fewest cells that explain all clashes are named.
 */
public final class MatrixTrends {
    private static final MathContext PRECISION = new MathContext(12);
    private static final int LONGEST_RUN = 100;

    /** One direction of a matrix, with what is said of a cell that lies lower, or higher, in it. */
    public record Axis(String lower, String higher) {}

    /** A cell, placed so that risk grows with each of its ranks: one for each axis. */
    public record Point(String name, Row row, List<Integer> ranks, BigDecimal value, int colourRank) {
        /** Returns the one axis in which two cells differ, or -1. */
        int axisTo(Point other) {
            int axis = -1;
            for (int i = 0; i < ranks.size(); i++) {
                if (!ranks.get(i).equals(other.ranks.get(i))) {
                    if (axis >= 0) {
                        return -1;
                    }
                    axis = i;
                }
            }
            return axis;
        }

        int stepsAbove(Point other) {
            int axis = axisTo(other);
            return axis < 0 ? 0 : ranks.get(axis) - other.ranks.get(axis);
        }

        boolean isRiskierThan(Point other) {
            return row.number() != other.row.number() && stepsAbove(other) > 0;
        }

        int distanceTo(Point other) {
            return Math.abs(stepsAbove(other));
        }
    }

    private final Table matrix;
    private final List<Axis> axes;
    private final String expectation;
    private final String valueHeading;
    private final List<Point> points;
    private final Faults faults;
    private final Set<Point> offRatio = new HashSet<>();

    /** Takes, as {@code expectation}, a sentence that says how risk should rise. */
    public MatrixTrends(
            Table matrix, String valueHeading, List<Axis> axes, String expectation, List<Point> points, Faults faults) {
        this.axes = axes;
        this.expectation = expectation;
        this.matrix = matrix;
        this.valueHeading = valueHeading;
        this.points = points;
        this.faults = faults;
    }

    /** Also expects the values along the second axis to grow by one ratio. */
    public void checkWithRatios() {
        points.stream()
                .collect(Collectors.groupingBy(point -> point.ranks().get(0), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(this::ratio);
        check();
    }

    public void check() {
        warnOfClashes(
                valueHeading,
                "VALUE_DOES_NOT_RISE",
                offRatio,
                (riskier, other) -> riskier.value().compareTo(other.value()) <= 0);
        warnOfClashes(
                Headings.COLOUR,
                "COLOUR_GETS_MILDER",
                Set.of(),
                (riskier, other) -> riskier.colourRank() < other.colourRank());
    }

    private void warnOfClashes(String heading, String code, Set<Point> suspects, BiPredicate<Point, Point> wrong) {
        if (!matrix.has(heading)) {
            return;
        }
        Map<Point, List<Point>> clashes = new LinkedHashMap<>();
        for (Point point : points) {
            clashes.put(
                    point,
                    points.stream()
                            .filter(other -> (point.isRiskierThan(other) && wrong.test(point, other))
                                    || (other.isRiskierThan(point) && wrong.test(other, point)))
                            .collect(Collectors.toCollection(ArrayList::new)));
        }
        clashes.values().removeIf(List::isEmpty);
        while (!clashes.isEmpty()) {
            Map.Entry<Point, List<Point>> worst = Collections.max(
                    clashes.entrySet(),
                    Comparator.<Map.Entry<Point, List<Point>>, Boolean>comparing(
                                    entry -> suspects.contains(entry.getKey()))
                            .thenComparingInt(entry -> entry.getValue().size()));
            Point point = worst.getKey();
            warn(heading, code, point, Collections.min(worst.getValue(), Comparator.comparingInt(point::distanceTo)));
            clashes.keySet().removeIf(same -> same.row().equals(point.row()));
            clashes.values()
                    .forEach(others -> others.removeIf(same -> same.row().equals(point.row())));
            clashes.values().removeIf(List::isEmpty);
        }
    }

    private void warn(String heading, String code, Point point, Point other) {
        boolean riskier = point.isRiskierThan(other);
        Axis axis = axes.get(point.axisTo(other));
        String difference = riskier ? axis.lower() : axis.higher();
        faults.add(matrix.place(point.row(), heading)
                .warning(
                        code,
                        point.row().text(heading),
                        point.name() + " is " + point.row().text(heading)
                                + ", yet " + other.name() + ", which " + difference + ", is "
                                + other.row().text(heading) + " in "
                                + other.row().cell(heading).address()
                                + ". " + expectation + " Check both cells."));
    }

    // A row has a ratio if most of its values lie on one geometric run.
    private void ratio(List<Point> cells) {
        List<Point> row = cells.stream()
                .sorted(Comparator.comparingInt(point -> point.ranks().get(1)))
                .toList();
        if (row.get(0).distanceTo(row.get(row.size() - 1)) > LONGEST_RUN) {
            return;
        }
        for (int i = 1; i < row.size(); i++) {
            Point anchor = row.get(i - 1);
            if (anchor.value().signum() == 0
                    || row.get(i).value().signum() == 0
                    || anchor.distanceTo(row.get(i)) != 1) {
                continue;
            }
            BigDecimal ratio = row.get(i).value().divide(anchor.value(), MathContext.DECIMAL128);
            Function<Point, BigDecimal> expected = point ->
                    anchor.value().multiply(ratio.pow(point.stepsAbove(anchor), MathContext.DECIMAL128), PRECISION);
            List<Point> off = row.stream()
                    .filter(point ->
                            expected.apply(point).compareTo(point.value().round(PRECISION)) != 0)
                    .toList();
            if (off.size() * 2 < row.size() && row.size() - off.size() > 2) {
                offRatio.addAll(off);
                off.forEach(point -> faults.add(matrix.place(point.row(), valueHeading)
                        .warning(
                                "VALUE_BREAKS_RATIO",
                                point.value().toString(),
                                point.name() + " is " + point.value() + ". The other values of its row grow "
                                        + Decimals.plain(ratio.round(PRECISION))
                                        + " times with each step, which would make it "
                                        + Decimals.plain(expected.apply(point)) + ". Check it for a misprint.")));
                return;
            }
        }
    }
}
