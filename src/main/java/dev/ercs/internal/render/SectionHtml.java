package dev.ercs.internal.render;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the charts and the table of a section into a page. */
public final class SectionHtml {
    private final Html html;
    private final Section section;
    private final boolean plain;
    private final List<List<@Nullable Object>> rows;
    private final Map<Integer, Double> longestBars = new HashMap<>();
    private final List<String> styles;

    private SectionHtml(Html html, Section section, boolean plain) {
        this.html = html;
        this.section = section;
        this.plain = plain;
        this.rows = section.rows().subList(0, section.pageRows());
        section.charts().stream()
                .map(chart -> chart.series().get(0))
                .filter(series -> series.shape() == Chart.Shape.BARS)
                .forEach(series -> longestBars.put(series.column(), SvgChart.largest(rows, series.column())));
        this.styles =
                IntStream.range(0, section.pageColumns()).mapToObj(this::style).toList();
    }

    /** Adds the charts, with the table folded away below them; or only the table, if there is no chart. */
    public static void write(Html html, Section section) {
        List<SvgChart> charts = section.charts().stream()
                .filter(chart -> chart.series().get(0).shape() != Chart.Shape.BARS)
                .map(chart -> new SvgChart(html, section, chart))
                .toList();
        SectionHtml table = new SectionHtml(html, section, false);
        if (charts.isEmpty()) {
            table.write();
            return;
        }
        html.tag("div", () -> charts.forEach(SvgChart::write), "class", "side-by-side");
        if (section.pageRows() > 0) {
            html.tag("details", () -> {
                html.tag("summary", "Figures");
                table.write();
            });
        }
    }

    /** Adds only the table, with no row headings and with digits not grouped, as a comparison of rule sets has it. */
    public static void plainTable(Html html, Section section) {
        new SectionHtml(html, section, true).write();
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

    private void write() {
        if (!rows.isEmpty()) {
            html.table((plain ? "" : "Table: ") + section.title(), "", null, this::headings, rows, this::cells);
        }
    }

    private void headings() {
        for (int i = 0; i < styles.size(); i++) {
            html.tag("th", section.headings().get(i), "scope", "col", "class", styles.get(i));
        }
    }

    private void cells(List<@Nullable Object> row) {
        IntStream.range(0, styles.size()).forEach(i -> {
            Runnable content = () -> content(row.get(i), i);
            if (i == 0 && !plain) {
                html.tag("th", content, "scope", "row", "class", styles.get(i));
            } else {
                html.tag("td", content, "class", styles.get(i));
            }
        });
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

    private String text(@Nullable Object cell) {
        return !plain && cell instanceof Number number ? Figures.of(number) : Objects.toString(cell, "");
    }
}
