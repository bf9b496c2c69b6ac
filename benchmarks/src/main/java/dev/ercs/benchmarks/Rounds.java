package dev.ercs.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.openjdk.jmh.util.ListStatistics;

/** Measures several things in turn, round after round, so that a machine's changing speed cancels out of their ratios. */
final class Rounds {

    private static final double CONFIDENCE = 0.95;

    private final Map<String, Callable<Double>> measures = new LinkedHashMap<>();
    private final Map<String, List<Double>> figures = new LinkedHashMap<>();

    /** A mean over rounds, with half its 95% confidence interval. */
    record Mean(double value, double error) {

        static Mean of(DoubleStream figures) {
            ListStatistics all = new ListStatistics(figures.toArray());
            return new Mean(all.getMean(), all.getMeanErrorAt(CONFIDENCE));
        }

        @Override
        public String toString() {
            String figure = value < 1_000 ? "%.2f" : "%,.0f";
            // One round gives no interval.
            return String.format(Locale.ROOT, Double.isNaN(error) ? figure : figure + " +/- " + figure, value, error);
        }
    }

    Rounds add(String name, Callable<Double> measure) {
        measures.put(name, measure);
        return this;
    }

    /** Takes every measure in each round, and notes their means. */
    Rounds run(int rounds, String unit, Scoreboard board) throws Exception {
        for (int round = 0; round < rounds; round++) {
            for (Map.Entry<String, Callable<Double>> measure : measures.entrySet()) {
                figures.computeIfAbsent(measure.getKey(), first -> new ArrayList<>())
                        .add(measure.getValue().call());
            }
        }
        figures.forEach((name, all) ->
                board.note("%s: %s %s", name, Mean.of(all.stream().mapToDouble(Double::doubleValue)), unit));
        return this;
    }

    Mean ratio(String one, String other) {
        List<Double> ones = figures.get(one);
        return Mean.of(IntStream.range(0, ones.size())
                .mapToDouble(round -> ones.get(round) / figures.get(other).get(round)));
    }
}
