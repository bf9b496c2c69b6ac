package dev.ercs.report;

import dev.ercs.Scheme;
import dev.ercs.Terms.Kind;
import dev.ercs.html.Html;
import dev.ercs.html.Styles;
import dev.ercs.occurrence.Counts;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report as one HTML page. */
final class ReportPage {
    private static final int MOST_GROUPS = 50;
    private static final int MOST_HIGHEST = 10;
    private static final int MOST_YEARS_CHARTED = 10;

    private final Html html = new Html();
    private final Findings findings;
    private final SchemeView view;
    private final PageTables tables;

    ReportPage(Findings findings) {
        this.findings = findings;
        this.view = findings.view();
        this.tables = new PageTables(html, findings);
    }

    String render() throws IOException {
        html.tag("header", this::heading);
        overview();
        html.tag(
                "div",
                () -> {
                    section("Occurrences in the matrix", this::matrix);
                    if (view.scheme() == Scheme.ERC) {
                        section("Cumulative index by month", this::months);
                    } else {
                        section("Higher and lower risk by year", this::years);
                    }
                },
                "class",
                "side-by-side");
        if (findings.total().count() > 0) {
            views();
        }
        if (!findings.invalid().isEmpty()) {
            section("Invalid occurrences", this::invalid);
        }
        section("How to read this report", this::notes);
        try (InputStream style = ReportPage.class.getResourceAsStream("report.css")) {
            return html.page(
                    view.title() + (findings.source().isEmpty() ? "" : ": " + findings.source()),
                    new String(Objects.requireNonNull(style).readAllBytes(), StandardCharsets.UTF_8)
                            + Styles.fills(view.matrix().colours()));
        }
    }

    private void views() {
        section(
                view.scheme() == Scheme.ERCS ? "Key risk areas" : "Outcomes",
                () -> tables.groups(view.areaHeading(), view.areaKind(), findings.areas()));
        if (!findings.isByArea()) {
            section("Grouped by: " + findings.by().heading(), this::groups);
        }
        if (view.scheme() == Scheme.ERCS) {
            section("Safety risk portfolio", this::portfolio);
        } else {
            section("Higher and lower risk by year", this::years);
        }
        if (!findings.highest().isEmpty()) {
            section("Highest-risk occurrences", this::highest);
        }
        if (!findings.barriers().isEmpty()) {
            section("Barriers that fail most", () -> {
                quiet(
                        "How often each barrier failed, of the scored occurrences in which it applied and was assessed. The most frequent in each area is bold.");
                tables.barriers();
            });
        }
    }

    private void section(String title, Runnable content) {
        html.tag("section", () -> {
            html.tag("h2", title);
            content.run();
        });
    }

    private void quiet(String text) {
        html.tag("p", text, "class", "quiet");
    }

    private void heading() {
        html.tag("h1", view.title());
        List<String> facts = new ArrayList<>();
        if (!findings.source().isEmpty()) {
            facts.add(findings.source());
        }
        Set<YearMonth> months = findings.periods().months().keySet();
        if (!months.isEmpty()) {
            DateTimeFormatter format = DateTimeFormatter.ofPattern("MMMM uuuu", Locale.ENGLISH);
            facts.add(Stream.of(Collections.min(months), Collections.max(months))
                    .distinct()
                    .map(format::format)
                    .collect(Collectors.joining(" to ")));
        }
        findings.versions().keySet().forEach(id -> facts.add("rule set " + id.name() + " " + id.version()));
        quiet(String.join(" \u00b7 ", facts));
    }

    private void overview() {
        Counts counts = findings.counts();
        html.tag(
                "dl",
                () -> {
                    figure("Occurrences", Figures.of(counts.total()));
                    figure("Scored", Figures.of(counts.scored()));
                    figure("Higher risk", Figures.of(findings.total().higher()));
                    if (counts.noSafetyImplication() > 0) {
                        figure("No safety implication", Figures.of(counts.noSafetyImplication()));
                    }
                    figure("Pending", Figures.of(counts.pending()));
                    figure("Invalid", Figures.of(counts.invalid()));
                    figure(view.sumHeading(), Figures.of(findings.total().sum()));
                },
                "class",
                "figures");
    }

    private void figure(String name, String value) {
        html.tag("div", () -> html.tag("dt", name).tag("dd", value));
    }

    private void matrix() {
        view.matrix()
                .write(
                        html,
                        "Count in each cell.",
                        box -> {
                            long count = findings.cell(box.key()).count();
                            return count == 0 ? "\u2013" : Figures.of(count);
                        },
                        box -> "");
        html.tag(
                "p",
                () -> view.matrix()
                        .colours()
                        .forEach(colour -> html.tag(
                                        "span",
                                        colour.label() + ": "
                                                + Figures.of(findings.colours().getOrDefault(colour.code(), 0L)),
                                        "class",
                                        "chip " + Styles.fillClass(colour))
                                .text(" ")));
    }

    private void legend(String dark, String light) {
        html.tag(
                "p",
                () -> html.tag("span", dark, "class", "key higher").tag("span", light, "class", "key lower"),
                "class",
                "legend");
    }

    private void years() {
        List<Map.Entry<Integer, Tally>> years =
                List.copyOf(findings.periods().everyYear().entrySet());
        List<List<String>> rows = new ArrayList<>();
        years.forEach(year -> rows.add(yearRow(year.getKey().toString(), year.getValue())));
        if (years.isEmpty()) {
            quiet("No scored occurrence has a date.");
            return;
        }
        legend("Higher risk (left)", "Lower risk (right)");
        new Charts(html).years(years.subList(Math.max(0, years.size() - MOST_YEARS_CHARTED), years.size()));
        if (years.size() > MOST_YEARS_CHARTED) {
            quiet("The chart shows the last " + MOST_YEARS_CHARTED + " years.");
        }
        undated();
        figuresBehind("Figures by year", List.of("Year", "#Higher risk", "#Lower risk", "#" + view.sumHeading()), rows);
    }

    private static List<String> yearRow(String year, Tally tally) {
        return List.of(year, Figures.of(tally.higher()), Figures.of(tally.lower()), Figures.of(tally.sum()));
    }

    private void months() {
        List<Findings.MonthSum> months = findings.periods().everyMonth();
        if (months.isEmpty()) {
            quiet("No scored occurrence has a date.");
            return;
        }
        legend("Running sum (line)", "In the month (columns)");
        new Charts(html).months(months);
        undated();
        figuresBehind(
                "Figures by month",
                List.of("Month", "#Occurrences", "#" + view.sumHeading(), "#Running sum"),
                months.stream()
                        .map(month -> List.of(
                                month.month().toString(),
                                Figures.of(month.tally().count()),
                                Figures.of(month.tally().sum()),
                                Figures.of(month.cumulative())))
                        .toList());
    }

    private void undated() {
        Tally undated = findings.periods().undated();
        if (undated.count() > 0) {
            quiet("Not shown, for lack of a date: " + Figures.of(undated.count()) + ", of which "
                    + Figures.of(undated.higher()) + " higher risk.");
        }
    }

    private void figuresBehind(String name, List<String> headings, List<List<String>> rows) {
        html.tag("details", () -> html.tag("summary", name).table(name, headings, rows));
    }

    private <T> List<T> largest(List<T> ranked, long all) {
        if (all > MOST_GROUPS) {
            quiet("The " + MOST_GROUPS + " largest of " + Figures.of(all) + ". The xlsx and JSON reports list more.");
        }
        return ranked.subList(0, Math.min(ranked.size(), MOST_GROUPS));
    }

    private void groups() {
        Findings.Groups by = findings.by();
        if (by.overlapping()) {
            quiet("An occurrence with several values counts in full for each.");
        }
        tables.groups(
                by.heading(),
                by.kind(),
                largest(by.ranking().groups(), by.ranking().distinct()));
    }

    private void portfolio() {
        Portfolio portfolio = findings.portfolio();
        if (portfolio == null || portfolio.issues().isEmpty()) {
            quiet("No scored occurrence names a safety issue. Add a column \"Safety issue\" to get a portfolio.");
            return;
        }
        html.tag(
                "p",
                () -> html.tag("span", "", "class", "dot stronger")
                        .text(" Stronger contributor ")
                        .tag("span", "", "class", "dot weaker")
                        .text(
                                " Weaker contributor. Priority 1 is the most urgent. The thresholds are our own; see the notes below."),
                "class",
                "quiet");
        tables.portfolio(
                portfolio, largest(portfolio.issues(), portfolio.issues().size() + portfolio.omitted()));
    }

    private void highest() {
        List<Findings.Highest> shown =
                findings.highest().stream().limit(MOST_HIGHEST).toList();
        quiet("The " + shown.size() + " with the highest " + view.valueHeading().toLowerCase(Locale.ROOT) + ", of "
                + Figures.of(findings.counts().scored()) + " scored. Equal ones come in the order of the file.");
        tables.highest(shown);
        Set<List<?>> told = new HashSet<>();
        for (Findings.Highest one : shown) {
            String colour = view.label(Kind.COLOUR, Objects.toString(one.colour(), ""));
            if (!one.actions().isEmpty() && told.add(List.of(colour, one.actions()))) {
                html.tag("h3", "Recommended actions: " + colour);
                html.tag("ol", () -> one.actions().forEach(action -> html.tag("li", action)));
            }
        }
    }

    private void invalid() {
        long all = findings.counts().invalid();
        quiet((all > findings.invalid().size()
                        ? "The first " + findings.invalid().size() + " of " + Figures.of(all) + ". "
                        : "")
                + "Their risk is missing from this report until they are corrected.");
        html.table(
                "Table: invalid occurrences",
                List.of("#Row", "ID", "Reason"),
                findings.invalid().stream()
                        .map(one -> List.of(Long.toString(one.row()), one.id(), one.reason()))
                        .toList());
    }

    private void notes() {
        html.tag(
                "ul",
                () -> {
                    findings.notes().forEach(note -> html.tag("li", note));
                    findings.versions()
                            .forEach((id, count) -> html.tag(
                                    "li",
                                    "Occurrences under rule set " + id.name() + " " + id.version() + ": "
                                            + Figures.of(count) + ". Its digest is " + id.digest() + "."));
                },
                "class",
                "notes");
    }
}
