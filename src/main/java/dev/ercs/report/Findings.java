package dev.ercs.report;

import dev.ercs.Colour;
import dev.ercs.Decimals;
import dev.ercs.RuleSetId;
import dev.ercs.Terms.Kind;
import dev.ercs.occurrence.Counts;
import dev.ercs.terms.Spelling;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a report shows, whatever its format.
 *
 * @param total of the scored occurrences and those with no safety implication
 * @param cells by the key of a matrix cell
 * @param portfolio null if the file has no column of safety issues
 * @param invalid the first few
 */
record Findings(
        SchemeView view,
        String source,
        Counts counts,
        Map<RuleSetId, Long> versions,
        Tally total,
        Map<String, Long> colours,
        Map<String, Tally> cells,
        List<Grouping.Group> areas,
        Groups by,
        Periods periods,
        @Nullable Portfolio portfolio,
        List<BarrierFailures.Line> barriers,
        List<Highest> highest,
        List<Refused> invalid) {

    /**
     * The groups that were asked for.
     *
     * @param overlapping whether some occurrence is in several
     */
    record Groups(String name, String heading, @Nullable Kind kind, boolean overlapping, Grouping.Ranking ranking) {}

    record Highest(
            long row,
            String id,
            @Nullable LocalDate date,
            String headline,
            String area,
            @Nullable String score,
            @Nullable String colour,
            BigDecimal value,
            List<String> actions) {}

    record Refused(long row, String id, String reason) {}

    record MonthSum(YearMonth month, Tally tally, BigDecimal cumulative) {}

    /** The sums by date, in order. */
    record Periods(Map<Integer, Tally> years, Map<YearMonth, Tally> months, Tally undated) {
        /** Returns every year from the first to the last, so that a quiet one shows. */
        Map<Integer, Tally> everyYear() {
            Map<Integer, Tally> all = new TreeMap<>(years);
            if (!years.isEmpty()) {
                IntStream.range(Collections.min(years.keySet()), Collections.max(years.keySet()))
                        .forEach(year -> all.putIfAbsent(year, new Tally()));
            }
            return all;
        }

        /** Returns every month from the first to the last, with the running sum. */
        List<MonthSum> everyMonth() {
            List<MonthSum> all = new ArrayList<>();
            BigDecimal cumulative = BigDecimal.ZERO;
            for (Map.Entry<YearMonth, Tally> entry : months.entrySet()) {
                YearMonth next = all.isEmpty()
                        ? entry.getKey()
                        : all.get(all.size() - 1).month().plusMonths(1);
                for (; next.isBefore(entry.getKey()); next = next.plusMonths(1)) {
                    all.add(new MonthSum(next, new Tally(), cumulative));
                }
                cumulative = Decimals.plain(cumulative.add(entry.getValue().sum()));
                all.add(new MonthSum(next, entry.getValue(), cumulative));
            }
            return all;
        }
    }

    boolean isByArea() {
        return by.kind() == view.areaKind();
    }

    Tally cell(String key) {
        return cells.getOrDefault(key, new Tally());
    }

    /** Returns the keys of cells that only another version's matrix has. */
    List<String> strayCells() {
        return cells.keySet().stream()
                .filter(key -> view.matrix().boxes().noneMatch(box -> box.key().equals(key)))
                .toList();
    }

    /** Returns what a reader must know to read the figures rightly. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        notes.add(
                "Sums are exact. Pending and invalid occurrences are counted apart, and are in no sum, chart or table of risk.");
        List<String> higher =
                view.higherRiskColours().stream().map(Colour::label).toList();
        notes.add(
                "Higher risk: " + (higher.isEmpty() ? "no colour" : Spelling.list(higher)) + ". All else is lower risk."
                        + " This threshold is our own choice, set in the workbook; the ICAO slides give none.");
        if (portfolio != null) {
            List<BigDecimal> from = portfolio.thresholds().priorityFrom();
            notes.add("A safety issue is a stronger contributor from "
                    + Figures.of(portfolio.thresholds().strongerContributorPercent())
                    + "% of an area's summed value. By its own summed value it has "
                    + IntStream.range(0, from.size())
                            .mapToObj(i -> "priority " + (i + 1) + " from " + Figures.of(from.get(i)) + ", ")
                            .collect(Collectors.joining())
                    + "and otherwise priority " + (from.size() + 1) + ". These thresholds are our own choice too.");
        }
        if (versions.keySet().stream().anyMatch(version -> !version.equals(view.ruleSet()))) {
            notes.add(
                    "Each occurrence keeps the score, value and colour that its own version gave it. Labels, thresholds"
                            + " and the paint of the matrix are those of "
                            + view.ruleSet().name() + " " + view.ruleSet().version() + ".");
        }
        long unrated = total.count() - total.higher() - total.lower();
        if (unrated > 0) {
            notes.add("Occurrences with a colour that this version lacks, and so neither higher nor lower risk: "
                    + Figures.of(unrated) + ".");
        }
        if (!strayCells().isEmpty()) {
            notes.add("In the sums, but outside this version's matrix: "
                    + Spelling.list(strayCells().stream()
                            .map(key -> key + " (" + cell(key).count() + ")")
                            .toList()) + ".");
        }
        if (by.overlapping()) {
            notes.add("An occurrence with several values under " + Spelling.quote(by.heading())
                    + " counts in full for each, so those groups add up to more than the total.");
        }
        if (by.ranking().omitted() > 0 || (portfolio != null && portfolio.omitted() > 0)) {
            notes.add(
                    "Only the " + Figures.of(Grouping.MOST_LISTED) + " largest groups are kept. The total covers all.");
        }
        notes.add("ERCS values and ERC indices are different scales, and must not be added or compared.");
        return notes;
    }
}
