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

    void atLeast(String measure, double ratio, double target) {
        add(measure, ratio, "at least " + target, ratio >= target);
    }

    void atMost(String measure, double ratio, double target) {
        add(measure, ratio, "at most " + target, ratio <= target);
    }

    private void add(String measure, double ratio, String target, boolean met) {
        ratios.add(
                String.format(Locale.ROOT, "| %s | %.2f | %s | %s |", measure, ratio, target, met ? "met" : "not met"));
    }

    void print() {
        System.out.println("\n| Measure | Ratio | Target | |\n|---|---|---|---|");
        ratios.forEach(System.out::println);
    }
}
