package dev.ercs.benchmarks;

import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsScheme;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Runs the largest files that the manual promises in a 256 MB heap, and checks what comes out. */
final class MemoryRuns {
    private static final int ROWS = 10_000_000;
    private static final int OCCURRENCES = 8_000_000;
    private static final int ARCHIVED = 100_000;
    private static final String XML = """
            <SET><Occurrence><ATTRIBUTES><File_Number>OCC-%d</File_Number><UTC_Date>%s</UTC_Date></ATTRIBUTES>
            </Occurrence></SET>
            """;

    private MemoryRuns() {}

    static void run(ErcsScheme scheme, ErcsOccurrence[] mix, Scoreboard board) throws Exception {
        report(scheme, mix, board);
        archive(mix, board);
    }

    private static void report(ErcsScheme scheme, ErcsOccurrence[] mix, Scoreboard board) throws Exception {
        Path in = Workload.csv(Build.WORK.resolve("in.csv"), mix, ROWS, OCCURRENCES);
        Path out = Build.WORK.resolve("report.json");
        double seconds = Build.NOW.seconds(Build.SMALL_HEAP, "report", in, "--output", out);
        Files.delete(in);
        BigDecimal[] values = Arrays.stream(mix)
                .map(Contender.OURS.start(scheme))
                .map(result -> Answer.of(result).value())
                .toArray(BigDecimal[]::new);
        BigDecimal sum = IntStream.range(0, OCCURRENCES)
                .mapToObj(number -> values[number % values.length])
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        JsonNode report = JsonMapper.shared()
                .reader(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .readTree(Files.readString(out));
        require(report.at("/counts/scored").asInt() == OCCURRENCES, "the count in " + out);
        require(
                report.at("/total/numericalValue").decimalValue().compareTo(sum) == 0,
                "the sum in " + out + ", " + sum);
        board.note("A report on %,d rows, of %,d occurrences: exact, in %.0f s", ROWS, OCCURRENCES, seconds);
    }

    private static void archive(ErcsOccurrence[] mix, Scoreboard board) throws Exception {
        Path in = Build.WORK.resolve("in.e5x");
        Path out = Build.WORK.resolve("out.e5x");
        Path read = Build.WORK.resolve("out.jsonl");
        writeArchive(in);
        Path rows = Workload.csv(Build.WORK.resolve("in.csv"), mix, ARCHIVED, ARCHIVED);
        double seconds = Build.NOW.seconds(Build.SMALL_HEAP, "classify", rows, "--into", in, "--output", out)
                + Build.NOW.seconds(Build.SMALL_HEAP, "classify", out, "--output", read);
        try (Stream<String> results = Files.lines(read)) {
            require(results.filter(line -> line.contains("\"SCORED\"")).count() == ARCHIVED, "the results in " + read);
        }
        board.note("An E5X of %,d occurrences: written back and read again, in %.0f s", ARCHIVED, seconds);
    }

    private static void writeArchive(Path file) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (int number = 0; number < ARCHIVED; number++) {
                zip.putNextEntry(new ZipEntry(number + ".xml"));
                zip.write(XML.formatted(number, Workload.date(number)).getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    private static void require(boolean right, String what) {
        if (!right) {
            throw new IllegalStateException("Wrong: " + what);
        }
    }
}
