package dev.ercs.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints figures as they come, and the ratios at the end. */
final class Scoreboard {
    private final List<String> ratios = new ArrayList<>();

    void note(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    void atLeast(String measure, Rounds.Mean ratio, double target) {
        add(measure, ratio, "at least " + target, ratio.value() - target);
    }

    void atMost(String measure, Rounds.Mean ratio, double target) {
        add(measure, ratio, "at most " + target, target - ratio.value());
    }

    private void add(String measure, Rounds.Mean ratio, String target, double margin) {
        ratios.add(String.format(
                Locale.ROOT,
                "| %s | %s | %s | %s |",
                measure,
                ratio,
                target,
                (margin >= 0 ? "met" : "not met") + (Math.abs(margin) < ratio.error() ? ", within the error" : "")));
    }

    void print() {
        System.out.println("\n| Measure | Ratio | Target | |\n|---|---|---|---|");
        ratios.forEach(System.out::println);
    }
}
