package dev.ercs.occurrence;

import dev.ercs.ErcsResult;
import dev.ercs.Scheme;
import dev.ercs.testing.Shipped;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What came of scoring some bytes with the shipped rules. */
record Scored(List<OccurrenceRow> rows, List<ErcsResult> results, List<String> notices) {
    static final ReadOptions ERCS = ReadOptions.of(Scheme.ERCS);
    static final String BARRIERS = "barrier4,barrier5,barrier6,barrier7";
    /** With a key risk area and more than 100 possible fatalities, these give X4. */
    static final String STATES = "STOPPED,REMAINING_KNOWN,REMAINING_KNOWN,REMAINING_KNOWN";

    static final String HEADER = "id,date,keyRiskArea,lossOfLife," + BARRIERS + "\n";

    static String row(String id, String date, String lossOfLife) {
        return id + "," + date + ",SECURITY," + lossOfLife + "," + STATES + "\n";
    }

    static Scored of(String text) {
        return of(text, ERCS);
    }

    static Scored of(String text, ReadOptions options) {
        return of(text.getBytes(StandardCharsets.UTF_8), options);
    }

    static Scored of(byte[] bytes, ReadOptions options) {
        Scored scored = new Scored(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        try (Batch batch = Batch.open(
                new ByteArrayInputStream(bytes), Shipped.rules(), options.withNotices(scored.notices::add))) {
            batch.score((row, result) -> {
                scored.rows.add(row);
                scored.results.add((ErcsResult) result);
            });
        }
        return scored;
    }

    static byte[] write(byte[] input, WriteOptions options) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Batch batch = Batch.open(new ByteArrayInputStream(input), Shipped.rules(), ERCS)) {
            batch.write(out, options);
        }
        return out.toByteArray();
    }

    /** Returns each score, or the status where there is none. */
    List<String> scores() {
        return results.stream()
                .map(result -> Objects.toString(result.score(), result.status().name()))
                .toList();
    }

    List<String> dates() {
        return rows.stream().map(row -> String.valueOf(row.occurrence().date())).toList();
    }

    String problems(int position) {
        return results.get(position).problems().toString();
    }
}
