package dev.ercs.internal.scheme.ercs;

import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.check.MatrixTrends;
import dev.ercs.internal.tables.check.Ranks;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Headings;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Sheets;
import dev.ercs.internal.tables.workbook.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Every score that can occur needs a colour and a value. */
final class ErcsMatrixCheck {
    private static final List<MatrixTrends.Axis> AXES = List.of(
            new MatrixTrends.Axis("is less severe", "is more severe"),
            new MatrixTrends.Axis("has stronger barriers", "has weaker barriers"));

    private ErcsMatrixCheck() {}

    static void run(Book book, Faults faults) {
        if (!book.isSound(Sheets.MATRIX, ErcsSheets.SEVERITY_LEVELS, Sheets.COLOURS)) {
            return;
        }
        Table matrix = book.table(Sheets.MATRIX);
        Map<String, Integer> ranks = Ranks.of(book.table(ErcsSheets.SEVERITY_LEVELS));
        Map<String, Integer> colours = Ranks.of(book.table(Sheets.COLOURS));
        List<MatrixTrends.Point> points = new ArrayList<>();
        Set<String> scores = new HashSet<>();
        for (Row row : matrix.rows()) {
            String severity = row.text(ErcsHeadings.SEVERITY);
            boolean spans = row.text(ErcsHeadings.BARRIER_SCORE).equals(Headings.NONE);
            String score = spans ? severity : severity + row.text(ErcsHeadings.BARRIER_SCORE);
            scores.add(score);
            if (!spans && row.text(Headings.COLOUR).equals(Headings.NONE)) {
                faults.add(matrix.place(row, Headings.COLOUR)
                        .error(
                                "SCORE_WITHOUT_COLOUR",
                                Headings.NONE,
                                score + " has no colour. Choose one from the sheet \"Colours\"."));
            } else if (!spans) {
                points.add(new MatrixTrends.Point(
                        score,
                        row,
                        List.of(ranks.getOrDefault(severity, 0), -row.whole(ErcsHeadings.BARRIER_SCORE)),
                        row.decimal(ErcsHeadings.NUMERICAL_VALUE),
                        colours.getOrDefault(row.text(Headings.COLOUR), 0)));
            }
        }
        ranks.forEach((severity, rank) -> {
            if (rank == 0 && !scores.contains(severity)) {
                faults.add(matrix.end()
                        .error(
                                "SCORE_WITHOUT_CELL",
                                severity,
                                severity + " has no value. Add a row with the severity " + severity
                                        + " and the barrier score NONE."));
            }
        });
        if (book.isSound(ErcsSheets.SEVERITY, ErcsSheets.BARRIERS, ErcsSheets.SCORE_BANDS)) {
            reachable(book, scores, faults);
        }
        new MatrixTrends(
                        matrix,
                        ErcsHeadings.NUMERICAL_VALUE,
                        AXES,
                        "Risk should rise as barriers weaken and severity grows.",
                        points,
                        faults)
                .checkWithRatios();
    }

    private static void reachable(Book book, Set<String> scores, Faults faults) {
        for (Row pair : book.table(ErcsSheets.SEVERITY).rows()) {
            Set<Integer> sums = BandCheck.sumsIn(book, pair.text(ErcsHeadings.KEY_RISK_AREA));
            for (Row band : book.table(ErcsSheets.SCORE_BANDS).rows()) {
                String severity = pair.text(ErcsHeadings.SEVERITY);
                String score = severity + band.text(ErcsHeadings.BARRIER_SCORE);
                if (sums.stream()
                                .anyMatch(sum -> sum >= band.whole(Headings.FROM) && sum <= band.whole(ErcsHeadings.TO))
                        && scores.add(score)) {
                    faults.add(book.table(Sheets.MATRIX)
                            .end()
                            .error(
                                    "SCORE_WITHOUT_CELL",
                                    score,
                                    "the score " + score + " can occur (\"Severity\" "
                                            + pair.cell(ErcsHeadings.SEVERITY).address() + " with \"Score bands\" "
                                            + band.cell(ErcsHeadings.BARRIER_SCORE)
                                                    .address()
                                            + ") but has no colour or value. Add a row with the severity " + severity
                                            + " and the barrier score "
                                            + band.text(ErcsHeadings.BARRIER_SCORE)
                                            + ", or correct one of those cells."));
                }
            }
        }
    }
}
