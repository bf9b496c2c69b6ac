package dev.ercs.report;

import dev.ercs.ErcsScheme;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Safety issues against key risk areas, rated by the thresholds in the workbook.
 *
 * @param areas those to which some issue contributes, by summed value
 * @param omitted how many issues are too small to be listed
 */
record Portfolio(List<String> areas, List<Issue> issues, long omitted, ErcsScheme.Portfolio thresholds) {
    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    record Issue(String name, Tally tally, int priority, Map<String, Contribution> contributions) {}

    record Contribution(Tally tally, boolean stronger) {}

    static Portfolio of(Grouping.Ranking ranking, List<Grouping.Group> areas, SchemeView view) {
        ErcsScheme.Portfolio thresholds = Objects.requireNonNull(view.ercs()).portfolio();
        List<Issue> issues = new ArrayList<>();
        for (Grouping.Group group : ranking.groups()) {
            Map<String, Contribution> contributions = new LinkedHashMap<>();
            for (Grouping.Group area : areas) {
                Tally part = group.byArea().get(area.key());
                if (part != null) {
                    BigDecimal needed = area.tally().sum().multiply(thresholds.strongerContributorPercent());
                    boolean stronger = part.sum().signum() > 0
                            && part.sum().multiply(HUNDRED).compareTo(needed) >= 0;
                    contributions.put(area.key(), new Contribution(part, stronger));
                }
            }
            BigDecimal sum = group.tally().sum();
            long missed = thresholds.priorityFrom().stream()
                    .filter(from -> sum.compareTo(from) < 0)
                    .count();
            issues.add(new Issue(group.key(), group.tally(), (int) missed + 1, contributions));
        }
        List<String> used = areas.stream()
                .map(Grouping.Group::key)
                .filter(area ->
                        issues.stream().anyMatch(issue -> issue.contributions().containsKey(area)))
                .toList();
        return new Portfolio(used, issues, ranking.omitted(), thresholds);
    }
}
