package dev.ercs.report;

import dev.ercs.Terms.Kind;
import dev.ercs.html.Html;
import dev.ercs.html.Styles;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The report page's tables that hold more than text. */
final class PageTables {
    private final Html html;
    private final Findings findings;
    private final SchemeView view;
    private final Charts charts;

    PageTables(Html html, Findings findings) {
        this.html = html;
        this.findings = findings;
        this.view = findings.view();
        this.charts = new Charts(html);
    }

    private <T> void table(String name, String style, Runnable headings, List<T> rows, Consumer<T> cells) {
        html.scrolling(
                name,
                () -> html.tag(
                        "table",
                        () -> {
                            html.tag("thead", () -> html.tag("tr", headings));
                            html.tag("tbody", () -> rows.forEach(row -> html.tag("tr", () -> cells.accept(row))));
                        },
                        "class",
                        style));
    }

    private void heading(String text, String style) {
        html.tag("th", text, "scope", "col", "class", style);
    }

    private void number(String text) {
        html.tag("td", text, "class", "number");
    }

    void groups(String heading, @Nullable Kind kind, List<Grouping.Group> groups) {
        double mostValue = groups.stream()
                .mapToDouble(group -> group.tally().sum().doubleValue())
                .max()
                .orElse(0);
        double mostCount = groups.stream()
                .mapToDouble(group -> (double) group.tally().count())
                .max()
                .orElse(0);
        table(
                "Table: " + heading + (kind == null ? ", from the file" : ""),
                "bars",
                () -> {
                    heading(heading, "text");
                    heading(view.sumHeading(), "text");
                    heading("Occurrences", "text");
                },
                groups,
                group -> {
                    html.tag("th", view.label(kind, group.key()), "scope", "row");
                    barCell(group.tally().sum(), mostValue, "higher");
                    barCell(BigDecimal.valueOf(group.tally().count()), mostCount, "lower");
                });
    }

    private void barCell(BigDecimal value, double most, String style) {
        html.tag(
                "td",
                () -> html.tag(
                        "div",
                        () -> {
                            html.tag("span", Figures.of(value), "class", "number");
                            charts.bar(value.doubleValue(), most, style);
                        },
                        "class",
                        "gauge " + style));
    }

    void portfolio(Portfolio portfolio, List<Portfolio.Issue> issues) {
        table(
                "Table: safety issues against key risk areas",
                "portfolio",
                () -> {
                    heading("Safety issue", "text");
                    heading("Priority", "centre");
                    heading(view.sumHeading(), "number");
                    portfolio.areas().forEach(area -> heading(view.area(area), "centre"));
                },
                issues,
                issue -> {
                    html.tag("th", issue.name(), "scope", "row");
                    html.tag(
                            "td",
                            () -> html.tag(
                                    "span",
                                    Integer.toString(issue.priority()),
                                    "class",
                                    "priority p" + issue.priority()),
                            "class",
                            "centre");
                    number(Figures.of(issue.tally().sum()));
                    portfolio
                            .areas()
                            .forEach(area -> html.tag(
                                    "td", () -> mark(issue.contributions().get(area)), "class", "centre"));
                });
    }

    private void mark(Portfolio.@Nullable Contribution part) {
        if (part != null) {
            String strength = part.stronger() ? "stronger" : "weaker";
            html.tag(
                    "span",
                    "",
                    "class",
                    "dot " + strength,
                    "role",
                    "img",
                    "aria-label",
                    strength + " contributor",
                    "title",
                    Figures.of(part.tally().sum()));
        }
    }

    void highest(List<Findings.Highest> occurrences) {
        table(
                "Table: highest-risk occurrences",
                "highest",
                () -> {
                    heading("Rating", "text");
                    heading("Occurrence", "text");
                    heading("Date", "text");
                    heading(view.areaHeading(), "text");
                    heading(view.valueHeading(), "number");
                },
                occurrences,
                one -> {
                    html.tag(
                            "td",
                            () -> html.tag(
                                    "span",
                                    view.rating(one),
                                    "class",
                                    "chip " + Styles.fillClass(view.colour(one.colour()))));
                    html.tag(
                            "th",
                            () -> html.tag("b", one.id().isEmpty() ? "Row " + one.row() : one.id())
                                    .text(" " + one.headline()),
                            "scope",
                            "row");
                    html.tag("td", Objects.toString(one.date(), ""), "class", "date");
                    html.tag("td", view.area(one.area()));
                    number(Figures.of(one.value()));
                });
    }

    void barriers() {
        List<Integer> numbers = findings.barriers().stream()
                .map(BarrierFailures.Line::barrier)
                .distinct()
                .sorted()
                .toList();
        Map<String, List<BarrierFailures.Line>> byArea = findings.barriers().stream()
                .collect(Collectors.groupingBy(BarrierFailures.Line::area, LinkedHashMap::new, Collectors.toList()));
        table(
                "Table: barrier failures",
                "failures",
                () -> {
                    heading(view.areaHeading(), "text");
                    numbers.forEach(
                            number -> heading(number + ". " + view.label(Kind.BARRIER, number.toString()), "centre"));
                },
                List.copyOf(byArea.values()),
                lines -> {
                    html.tag("th", view.area(lines.get(0).area()), "scope", "row");
                    for (int number : numbers) {
                        lines.stream()
                                .filter(line -> line.barrier() == number)
                                .findFirst()
                                .ifPresentOrElse(
                                        line -> failures(line, lines.get(0).failed()), () -> html.tag("td", ""));
                    }
                });
    }

    private void failures(BarrierFailures.Line line, long most) {
        boolean worst = most > 0 && line.failed() == most;
        html.tag(
                "td",
                () -> html.tag(worst ? "strong" : "span", Figures.of(line.failed()))
                        .tag("small", " of " + Figures.of(line.assessed())),
                "class",
                worst ? "centre worst" : "centre");
    }
}
