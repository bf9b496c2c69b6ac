package dev.ercs.internal.scheme.ercs;

import dev.ercs.Problem;
import dev.ercs.Status;
import dev.ercs.facts.Reference;
import dev.ercs.facts.Score;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Headings;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Sheets;
import dev.ercs.internal.terms.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The lists of an ERCS workbook, in the forms that scoring needs. */
final class ErcsReference implements Reference {
    private final Map<String, Integer> ranks = new HashMap<>();
    private final Map<String, List<String>> listed = new HashMap<>();
    private final Map<String, Score> assignable = new LinkedHashMap<>();
    private final Set<List<String>> reached = new HashSet<>();
    private final Map<Score, BigDecimal> values = new HashMap<>();
    private final String pendingColumn;
    private final List<Integer> barrierNumbers;

    ErcsReference(Book book) {
        book.table(ErcsSheets.CATEGORIES).rows().forEach(row -> ranks.put(row.key(), row.whole(Headings.RANK)));
        for (Row row : book.table(ErcsSheets.SEVERITY).rows()) {
            reached.add(List.of(row.text(ErcsHeadings.KEY_RISK_AREA), row.text(ErcsHeadings.SEVERITY)));
            listed.computeIfAbsent(row.text(ErcsHeadings.KEY_RISK_AREA), area -> new ArrayList<>())
                    .add(row.text(ErcsHeadings.LOSS_OF_LIFE));
        }
        listed.replaceAll((area, categories) -> categories.stream()
                .distinct()
                .sorted(Comparator.comparingInt(category -> -rank(category)))
                .toList());
        for (Row row : book.table(Sheets.MATRIX).rowsByKey()) {
            Score score = scoreOf(row);
            if (!score.getSeverity().equals(Status.PENDING.name())) {
                values.put(score, row.decimal(ErcsHeadings.NUMERICAL_VALUE));
                assignable.put(Spelling.key(score.toString()), score);
            }
        }
        pendingColumn = Integer.toString(values.keySet().stream()
                        .mapToInt(score -> Objects.requireNonNullElse(score.getBarrierScore(), 0))
                        .max()
                        .orElse(0)
                + 1);
        barrierNumbers = book.table(ErcsSheets.BARRIERS).rowsByKey().stream()
                .map(row -> row.whole(ErcsHeadings.BARRIER))
                .distinct()
                .toList();
    }

    static Score scoreOf(Row matrixRow) {
        boolean spans = matrixRow.text(ErcsHeadings.BARRIER_SCORE).equals(Headings.NONE);
        return new Score(
                matrixRow.text(ErcsHeadings.SEVERITY), spans ? null : matrixRow.whole(ErcsHeadings.BARRIER_SCORE));
    }

    @Override
    public List<String> listedCategories(String keyRiskArea) {
        return listed.getOrDefault(keyRiskArea, List.of());
    }

    @Override
    public boolean reaches(String keyRiskArea, String severity) {
        return reached.contains(List.of(keyRiskArea, severity));
    }

    /** Tells whether a column is the one after the highest barrier score, where the annex puts what is pending. */
    boolean isPendingColumn(String column) {
        return !column.isEmpty() && column.equals(pendingColumn);
    }

    /** Returns the scores that have a numerical value. */
    List<Score> worth(BigDecimal value) {
        return values.entrySet().stream()
                .filter(cell -> cell.getValue().compareTo(value) == 0)
                .map(Map.Entry::getKey)
                .toList();
    }

    @Override
    public int rank(String category) {
        return Objects.requireNonNull(ranks.get(category), "that category is not in the sheet \"Categories\"");
    }

    @Override
    public List<Integer> barrierNumbers() {
        return barrierNumbers;
    }

    Problem noSuchBarrier(int number) {
        return Problem.error(
                "UNKNOWN_VALUE",
                ErcsFields.barrierName(number),
                "There is no barrier " + number + ". The barriers are "
                        + Spelling.list(
                                barrierNumbers.stream().map(String::valueOf).toList()) + ".");
    }

    @Nullable
    Score score(String text) {
        return assignable.get(Spelling.key(text));
    }

    /** Returns the scores that can be assigned, in short, such as {@code B1 to B4 and C}. */
    String scoreRanges() {
        Map<String, List<Score>> rows = assignable.values().stream()
                .collect(Collectors.groupingBy(Score::getSeverity, TreeMap::new, Collectors.toList()));
        return Spelling.list(rows.values().stream()
                .map(row -> row.get(0) + (row.size() == 1 ? "" : " to " + row.get(row.size() - 1)))
                .toList());
    }
}
