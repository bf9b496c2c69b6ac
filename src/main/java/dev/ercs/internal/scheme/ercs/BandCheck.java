package dev.ercs.internal.scheme.ercs;

import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Headings;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Table;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Bands must follow each other with no gap and no overlap, and cover every weight sum that can occur. */
final class BandCheck {
    private BandCheck() {}

    static void run(Book book, Faults faults) {
        if (book.isSound(ErcsSheets.LOSS_OF_LIFE)) {
            Table table = book.table(ErcsSheets.LOSS_OF_LIFE);
            for (String fact : table.column(ErcsHeadings.FACT).words()) {
                List<Row> bands = table.rowsBy(Headings.FROM).stream()
                        .filter(row -> row.text(ErcsHeadings.FACT).equals(fact))
                        .toList();
                if (bands.isEmpty()) {
                    faults.add(table.place(table.rows().get(0))
                            .error("MISSING_ROW", null, "there is no band for " + fact + ". Add its bands."));
                }
                adjoin(table, bands, faults);
            }
        }
        if (book.isSound(ErcsSheets.SCORE_BANDS)) {
            Table table = book.table(ErcsSheets.SCORE_BANDS);
            List<Row> bands = table.rowsBy(Headings.FROM);
            adjoin(table, bands, faults);
            rise(table, bands, faults);
            if (book.isSound(ErcsSheets.BARRIERS, ErcsSheets.SEVERITY)) {
                cover(book, table, bands, faults);
            }
        }
    }

    private static void adjoin(Table table, List<Row> bands, Faults faults) {
        Row before = null;
        for (Row band : bands) {
            int from = band.whole(Headings.FROM);
            if (band.whole(ErcsHeadings.TO) < from) {
                faults.add(table.place(band, ErcsHeadings.TO)
                        .error(
                                "BAND_REVERSED",
                                band.text(ErcsHeadings.TO),
                                "this band ends at " + band.text(ErcsHeadings.TO) + ", before it starts at " + from
                                        + " in " + band.cell(Headings.FROM).address() + ". Correct one of the two."));
                before = null;
                continue;
            }
            if (before != null && from != before.whole(ErcsHeadings.TO) + 1) {
                int end = before.whole(ErcsHeadings.TO);
                String facts = "this band starts at " + from + ", and the one before ends at " + end + " in "
                        + before.cell(ErcsHeadings.TO).address();
                String cure = " Make each band start 1 above the end of the one before.";
                Place place = table.place(band, Headings.FROM);
                faults.add(
                        from > end
                                ? place.error(
                                        "BAND_GAP",
                                        band.text(Headings.FROM),
                                        facts + ", so no band covers " + range(end + 1, from - 1) + "." + cure)
                                : place.error(
                                        "BAND_OVERLAP",
                                        band.text(Headings.FROM),
                                        facts + ", so both cover "
                                                + range(from, Math.min(end, band.whole(ErcsHeadings.TO))) + "."
                                                + cure));
            }
            if (before == null || band.whole(ErcsHeadings.TO) > before.whole(ErcsHeadings.TO)) {
                before = band;
            }
        }
    }

    private static void rise(Table table, List<Row> bands, Faults faults) {
        for (int i = 1; i < bands.size(); i++) {
            Row band = bands.get(i);
            Row before = bands.get(i - 1);
            if (band.whole(ErcsHeadings.BARRIER_SCORE) < before.whole(ErcsHeadings.BARRIER_SCORE)) {
                faults.add(table.place(band, ErcsHeadings.BARRIER_SCORE)
                        .warning(
                                "BARRIER_SCORE_FALLS",
                                band.text(ErcsHeadings.BARRIER_SCORE),
                                "stronger barriers get a lower barrier score here ("
                                        + band.text(ErcsHeadings.BARRIER_SCORE)
                                        + ") than in "
                                        + before.cell(ErcsHeadings.BARRIER_SCORE)
                                                .address() + " ("
                                        + before.text(ErcsHeadings.BARRIER_SCORE) + "). Check both cells."));
            }
        }
    }

    private static void cover(Book book, Table table, List<Row> bands, Faults faults) {
        SortedSet<Integer> sums = new TreeSet<>();
        book.table(ErcsSheets.SEVERITY)
                .rows()
                .forEach(row -> sums.addAll(sumsIn(book, row.text(ErcsHeadings.KEY_RISK_AREA))));
        Row first = bands.get(0);
        Row last = Collections.max(bands, Comparator.comparingInt(row -> row.whole(ErcsHeadings.TO)));
        if (first.whole(Headings.FROM) > 0) {
            faults.add(
                    table.place(first, Headings.FROM)
                            .error(
                                    "SUM_WITHOUT_BAND",
                                    first.text(Headings.FROM),
                                    "no band covers a weight sum of 0, which is what it comes to when no barrier counts. Lower \"From\" in the first band, or add a band."));
        }
        SortedSet<Integer> above = sums.tailSet(last.whole(ErcsHeadings.TO) + 1);
        if (!above.isEmpty()) {
            faults.add(table.place(last, ErcsHeadings.TO)
                    .error(
                            "SUM_WITHOUT_BAND",
                            last.text(ErcsHeadings.TO),
                            "no band covers a weight sum of "
                                    + range(above.first(), above.last())
                                    + ". The weights in \"Barriers\" now add up to " + above.last()
                                    + ". Raise \"To\" in the last band, or add a band."));
        }
    }

    /** Returns every sum that the barriers of one key risk area can come to. */
    static Set<Integer> sumsIn(Book book, String area) {
        Set<Integer> sums = new TreeSet<>(Set.of(0));
        book.table(ErcsSheets.BARRIERS).rows().stream()
                .filter(row -> row.text(ErcsHeadings.APPLIES_TO).equals(Headings.ALL)
                        || row.codes(ErcsHeadings.APPLIES_TO).contains(area))
                .limit(Limits.BARRIERS)
                .forEach(row -> sums.addAll(sums.stream()
                        .map(sum -> sum + row.whole(ErcsHeadings.WEIGHT))
                        .toList()));
        return sums;
    }

    private static String range(int from, int to) {
        return from == to ? Integer.toString(from) : from + " to " + to;
    }
}
