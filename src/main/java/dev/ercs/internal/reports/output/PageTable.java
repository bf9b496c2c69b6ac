package dev.ercs.internal.reports.output;

import dev.ercs.internal.render.Chart;
import dev.ercs.internal.render.Figures;
import dev.ercs.internal.render.Html;
import dev.ercs.internal.render.Section;
import dev.ercs.internal.render.Styles;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The table of a section, on the page. */
final class PageTable {
    private final Html html;
    private final Section section;
    private final List<List<@Nullable Object>> rows;
    private final Map<Integer, Double> longestBars = new HashMap<>();
    private final List<String> styles;

    PageTable(Html html, Section section) {
        this.html = html;
        this.section = section;
        this.rows = section.rows().subList(0, section.pageRows());
        section.charts().stream()
                .map(chart -> chart.series().get(0))
                .filter(series -> series.shape() == Chart.Shape.BARS)
                .forEach(series -> longestBars.put(series.column(), SvgChart.most(rows, series.column())));
        this.styles =
                IntStream.range(0, section.pageColumns()).mapToObj(this::style).toList();
    }

    private String style(int column) {
        Object sample = rows.stream()
                .map(row -> row.get(column))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        if (longestBars.containsKey(column)) {
            return "gauged";
        }
        return sample instanceof Section.Styled
                ? "centre"
                : sample instanceof Number ? "number" : sample instanceof LocalDate ? "date" : "text";
    }

    void write() {
        html.scrolling(
                "Table: " + section.title(),
                () -> html.tag("table", () -> {
                    html.tag(
                            "thead",
                            () -> html.tag("tr", () -> {
                                for (int i = 0; i < styles.size(); i++) {
                                    html.tag("th", section.headings().get(i), "scope", "col", "class", styles.get(i));
                                }
                            }));
                    html.tag(
                            "tbody",
                            () -> rows.forEach(row -> html.tag("tr", () -> {
                                html.tag("th", () -> content(row.get(0), 0), "scope", "row", "class", styles.get(0));
                                IntStream.range(1, styles.size())
                                        .forEach(i ->
                                                html.tag("td", () -> content(row.get(i), i), "class", styles.get(i)));
                            })));
                }));
    }

    private void content(@Nullable Object cell, int column) {
        Double longest = longestBars.get(column);
        if (cell instanceof Section.Chip chip) {
            html.tag("span", chip.text(), "class", "chip " + Styles.fillClass(chip.colour()));
        } else if (cell instanceof Section.Styled styled) {
            html.tag("span", text(styled.value()), "class", styled.style()).tag("small", styled.detail());
        } else if (cell instanceof Number number && longest != null) {
            html.tag("div", () -> gauge(number, longest), "class", "gauge");
        } else {
            html.text(text(cell));
        }
    }

    // The bar stands beside its figure, and so is hidden from a screen reader.
    private void gauge(Number value, double longest) {
        double share = value.doubleValue() <= 0 ? 0 : Math.max(0.6, 100 * value.doubleValue() / longest);
        html.tag("span", text(value), "class", "number")
                .tag(
                        "svg",
                        () -> html.tag("rect", "", "width", SvgChart.percent(share), "height", "100%"),
                        "aria-hidden",
                        "true");
    }

    private static String text(@Nullable Object cell) {
        return cell instanceof Number number ? Figures.of(number) : Objects.toString(cell, "");
    }
}
