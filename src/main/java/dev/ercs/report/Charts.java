package dev.ercs.report;

import dev.ercs.html.Html;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Inline SVG. Widths are in per cent and heights in pixels, so that a chart fills any screen and its text keeps its size. */
final class Charts {
    private static final int TOP = 22;
    private static final int BASE = 270;
    private static final int HEIGHT = 294;

    private final Html html;

    Charts(Html html) {
        this.html = html;
    }

    /** Adds a bar that stands beside its figure, and so is hidden from a screen reader. */
    void bar(double value, double most, String style) {
        double share = value <= 0 ? 0 : Math.max(0.6, 100 * value / most);
        html.tag(
                "svg",
                () -> html.tag("rect", "", "width", percent(share), "height", "100%", "class", style),
                "class",
                "bar",
                "aria-hidden",
                "true");
    }

    /** Adds a pair of columns for each year. */
    void years(List<Map.Entry<Integer, Tally>> years) {
        long most = years.stream()
                .mapToLong(year ->
                        Math.max(year.getValue().higher(), year.getValue().lower()))
                .max()
                .orElse(0);
        double slot = 100.0 / years.size();
        double width = Math.min(slot * 0.36, 9);
        chart("Higher-risk and lower-risk occurrences by year. The figures are in the table below.", () -> {
            for (int i = 0; i < years.size(); i++) {
                double middle = slot * (i + 0.5);
                Tally tally = years.get(i).getValue();
                column(middle - width - 0.2, width, tally.higher(), most, "higher");
                column(middle + 0.2, width, tally.lower(), most, "lower");
                label(middle, HEIGHT - 6, years.get(i).getKey().toString(), "middle");
            }
        });
    }

    private void column(double left, double width, long value, long most, String style) {
        int height = heightOf((double) value, (double) most);
        rectangle(left, width, height, style);
        if (most < 10_000) {
            label(left + width / 2, BASE - height - 5, Figures.of(value), "middle");
        }
    }

    /** Adds a column for each month, under the line of their running sum. */
    void months(List<Findings.MonthSum> months) {
        BigDecimal total = months.get(months.size() - 1).cumulative();
        double slot = 100.0 / months.size();
        chart("Index by month, and its running sum. The figures are in the table below.", () -> {
            int before = BASE;
            for (int i = 0; i < months.size(); i++) {
                Findings.MonthSum month = months.get(i);
                rectangle(
                        slot * (i + 0.15),
                        slot * 0.7,
                        heightOf(month.tally().sum().doubleValue(), total.doubleValue()),
                        "lower");
                int level = BASE - heightOf(month.cumulative().doubleValue(), total.doubleValue());
                if (i > 0) {
                    line(slot * (i - 0.5), before, slot * (i + 0.5), level, "trend");
                }
                before = level;
            }
            label(0, HEIGHT - 6, months.get(0).month().toString(), "start");
            label(100, HEIGHT - 6, months.get(months.size() - 1).month().toString(), "end");
            label(100, TOP - 8, Figures.of(total), "end");
        });
    }

    private void chart(String description, Runnable content) {
        html.tag(
                "svg",
                () -> {
                    content.run();
                    line(0, BASE, 100, BASE, "axis");
                },
                "class",
                "chart",
                "height",
                Integer.toString(HEIGHT),
                "role",
                "img",
                "aria-label",
                description);
    }

    private static int heightOf(double value, double most) {
        return value <= 0 ? 0 : (int) Math.max(1, Math.round((BASE - TOP) * value / most));
    }

    private void rectangle(double left, double width, int height, String style) {
        html.tag(
                "rect",
                "",
                "x",
                percent(left),
                "width",
                percent(width),
                "y",
                Integer.toString(BASE - height),
                "height",
                Integer.toString(height),
                "class",
                style);
    }

    private void line(double fromX, int fromY, double toX, int toY, String style) {
        html.tag(
                "line",
                "",
                "x1",
                percent(fromX),
                "y1",
                Integer.toString(fromY),
                "x2",
                percent(toX),
                "y2",
                Integer.toString(toY),
                "class",
                style);
    }

    private void label(double x, int y, String text, String anchor) {
        html.tag("text", text, "x", percent(x), "y", Integer.toString(y), "text-anchor", anchor);
    }

    private static String percent(double value) {
        return String.format(Locale.ROOT, "%.2f%%", value);
    }
}
