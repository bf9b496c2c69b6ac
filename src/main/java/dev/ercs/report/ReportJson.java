package dev.ercs.report;

import dev.ercs.Colour;
import dev.ercs.Scheme;
import dev.ercs.Terms.Kind;
import dev.ercs.occurrence.Counts;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The report as JSON. Keys are codes or the user's own text, with any label beside them. */
final class ReportJson {
    private final Findings findings;
    private final SchemeView view;
    private final String valueName;
    private final ObjectNode root = JsonMapper.shared().createObjectNode();

    ReportJson(Findings findings) {
        this.findings = findings;
        this.view = findings.view();
        this.valueName = view.scheme() == Scheme.ERCS ? "numericalValue" : "index";
    }

    String render() {
        root.put("scheme", view.scheme().id());
        tally(root.putObject("total"), findings.total());
        Counts counts = findings.counts();
        root.putObject("counts")
                .put("occurrences", counts.total())
                .put("scored", counts.scored())
                .put("noSafetyImplication", counts.noSafetyImplication())
                .put("pending", counts.pending())
                .put("invalid", counts.invalid());
        ArrayNode versions = root.putArray("ruleSets");
        findings.versions()
                .forEach((id, count) -> versions.addObject()
                        .put("name", id.name())
                        .put("version", id.version())
                        .put("digest", id.digest())
                        .put("count", count));
        root.put("by", findings.by().name());
        groups("groups", findings.by().ranking().groups(), findings.by().kind());
        root.put("groupsOmitted", findings.by().ranking().omitted());
        groups(view.areaField() + "s", findings.areas(), view.areaKind());
        matrix();
        periods();
        portfolio();
        highest();
        if (view.scheme() == Scheme.ERCS) {
            ArrayNode barriers = root.putArray("barrierFailures");
            findings.barriers()
                    .forEach(line -> barriers.addObject()
                            .put("keyRiskArea", line.area())
                            .put("barrier", line.barrier())
                            .put("failed", line.failed())
                            .put("assessed", line.assessed()));
        }
        root.putPOJO("invalidRows", findings.invalid());
        root.putPOJO(
                "higherRiskColours",
                view.higherRiskColours().stream().map(Colour::code).toList());
        root.putPOJO("notes", findings.notes());
        return JsonMapper.shared()
                        .writerWithDefaultPrettyPrinter()
                        .with(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
                        .writeValueAsString(root)
                + "\n";
    }

    private ObjectNode tally(ObjectNode node, Tally tally) {
        return node.put("count", tally.count())
                .put(valueName, tally.sum())
                .put("higherRisk", tally.higher())
                .put("lowerRisk", tally.lower());
    }

    private void groups(String name, List<Grouping.Group> groups, @Nullable Kind kind) {
        ArrayNode list = root.putArray(name);
        for (Grouping.Group group : groups) {
            tally(list.addObject().put("key", group.key()).put("label", view.label(kind, group.key())), group.tally());
        }
    }

    private void matrix() {
        ArrayNode cells = root.putArray("matrix");
        view.matrix().boxes().filter(box -> !box.key().isEmpty()).forEach(box -> {
            Colour colour = box.colour();
            tally(
                    cells.addObject().put("key", box.key()).put("colour", colour == null ? null : colour.code()),
                    findings.cell(box.key()));
        });
        findings.strayCells()
                .forEach(key -> tally(cells.addObject().put("key", key).putNull("colour"), findings.cell(key)));
    }

    private void periods() {
        ArrayNode years = root.putArray("years");
        findings.periods()
                .everyYear()
                .forEach((year, tally) -> tally(years.addObject().put("year", year), tally));
        if (view.scheme() == Scheme.ERC) {
            ArrayNode months = root.putArray("months");
            findings.periods()
                    .everyMonth()
                    .forEach(month -> tally(
                                    months.addObject()
                                            .put("month", month.month().toString()),
                                    month.tally())
                            .put("cumulativeIndex", month.cumulative()));
        }
        tally(root.putObject("undated"), findings.periods().undated());
    }

    private void portfolio() {
        Portfolio portfolio = findings.portfolio();
        if (portfolio == null) {
            return;
        }
        ObjectNode node = root.putObject("portfolio").putPOJO("thresholds", portfolio.thresholds());
        ArrayNode issues = node.put("issuesOmitted", portfolio.omitted()).putArray("issues");
        for (Portfolio.Issue issue : portfolio.issues()) {
            ArrayNode areas = tally(
                            issues.addObject().put("key", issue.name()).put("priority", issue.priority()),
                            issue.tally())
                    .putArray("keyRiskAreas");
            issue.contributions()
                    .forEach((area, part) -> tally(
                            areas.addObject()
                                    .put("key", area)
                                    .put("contributor", part.stronger() ? "STRONGER" : "WEAKER"),
                            part.tally()));
        }
    }

    private void highest() {
        ArrayNode list = root.putArray("highestRisk");
        for (Findings.Highest one : findings.highest()) {
            ObjectNode node = list.addObject()
                    .put("row", one.row())
                    .put("id", one.id())
                    .put("date", Objects.toString(one.date(), null))
                    .put("headline", one.headline())
                    .put(view.areaField(), one.area());
            if (one.score() != null) {
                node.put("score", one.score());
            }
            node.put("colour", one.colour()).put(valueName, one.value()).putPOJO("actions", one.actions());
        }
    }
}
