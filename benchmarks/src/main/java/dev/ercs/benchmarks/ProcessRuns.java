package dev.ercs.benchmarks;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.writer.CsvWriter;
import dev.ercs.ErcsOccurrence;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.streaming.SXSSFRow;
import org.apache.poi.xssf.streaming.SXSSFSheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;

/** Times whole processes, start-up included. */
final class ProcessRuns {
    static final Path WORK = Path.of("benchmarks/target");
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final int ROUNDS = 6;
    private static final String SMALL_HEAP = "-Xmx256m";

    private ProcessRuns() {}

    static void files(ErcsOccurrence[] mix, Scoreboard board) throws Exception {
        Path in = WORK.resolve("in.csv");
        Path out = WORK.resolve("out.csv");
        Map<String, String> small = Map.of("ERCS_JAVA_OPTS", SMALL_HEAP);
        try {
            prime();
            write(in, mix, 1_000_000);
            Rounds times = new Rounds()
                    .add(
                            "A million rows, copied",
                            () -> secondsToMake(out, own(CopyCsv.class, in.toString(), out.toString()), Map.of()))
                    .add(
                            "A million rows, the release",
                            () -> secondsToMake(out, Build.RELEASE.command("classify", in, "--output", out), small))
                    .add(
                            "A million rows",
                            () -> secondsToMake(out, Build.NOW.command("classify", in, "--output", out), small))
                    .run(ROUNDS, "s", board);
            board.note("That is %d MB in and %d MB out.", Files.size(in) >> 20, Files.size(out) >> 20);
            board.atMost(
                    "A million rows, scoring against copying",
                    times.ratio("A million rows", "A million rows, copied"),
                    3);
        } finally {
            Files.deleteIfExists(in);
            Files.deleteIfExists(out);
        }
    }

    /** Has each build compile its rules, and its launcher prepare. */
    private static void prime() throws Exception {
        for (Build build : Build.values()) {
            seconds(build.command("classify", "examples/occurrences.csv"), Map.of());
        }
    }

    // Replacing a file would also time the disk, to which the file system then flushes.
    private static double secondsToMake(Path out, List<String> command, Map<String, String> environment)
            throws Exception {
        Files.deleteIfExists(out);
        return seconds(command, environment);
    }

    static void large(ErcsOccurrence[] mix, Scoreboard board) throws Exception {
        Path in = WORK.resolve("large.csv");
        Path out = WORK.resolve("large-out.csv");
        try {
            write(in, mix, 10_000_000);
            board.note(
                    "Ten million rows in 256 MB: %.1f s",
                    seconds(Build.NOW.command("classify", in, "--output", out), Map.of("ERCS_JAVA_OPTS", SMALL_HEAP)));
        } finally {
            Files.deleteIfExists(in);
            Files.deleteIfExists(out);
        }
    }

    static void workbooks(ErcsOccurrence[] mix, Scoreboard board) throws Exception {
        Path csv = WORK.resolve("rows.csv");
        Path xlsx = WORK.resolve("rows.xlsx");
        write(csv, mix, 240_000);
        // With shared strings, as a spreadsheet program saves it.
        try (SXSSFWorkbook workbook = new SXSSFWorkbook(null, 100, false, true);
                var in = CsvReader.builder().ofCsvRecord(csv);
                OutputStream out = Files.newOutputStream(xlsx)) {
            SXSSFSheet sheet = workbook.createSheet();
            in.forEach(line -> {
                SXSSFRow row = sheet.createRow((int) line.getStartingLineNumber() - 1);
                IntStream.range(0, line.getFieldCount())
                        .forEach(i -> row.createCell(i).setCellValue(line.getField(i)));
            });
            workbook.write(out);
        }
        Rounds times = new Rounds()
                .add("240,000 rows", () -> classify(csv, "out.csv"))
                .add("240,000 rows to xlsx", () -> classify(csv, "out.xlsx"))
                .add("240,000 rows from xlsx", () -> classify(xlsx, "out.csv"))
                .run(ROUNDS, "s", board);
        board.atMost(
                "240,000 rows, writing xlsx against CSV", times.ratio("240,000 rows to xlsx", "240,000 rows"), 1.5);
        board.atMost(
                "240,000 rows, reading xlsx against CSV", times.ratio("240,000 rows from xlsx", "240,000 rows"), 1.5);
    }

    private static double classify(Path in, String out) throws Exception {
        return secondsToMake(
                WORK.resolve(out), Build.NOW.command("classify", in, "--output", WORK.resolve(out)), Map.of());
    }

    static void start(ErcsOccurrence[] mix, Scoreboard board) throws Exception {
        Path one = WORK.resolve("one.csv");
        Path year = WORK.resolve("year.csv");
        write(one, mix, 1);
        write(year, mix, 24_000);
        prime();
        Map<String, List<Object>> commands = new LinkedHashMap<>();
        commands.put("One occurrence by command", List.of("classify", one));
        commands.put("Scoring 24,000 rows by command", List.of("classify", year, "--output", WORK.resolve("out.csv")));
        commands.put(
                "A report on 24,000 rows by command", List.of("report", year, "--output", WORK.resolve("report.html")));
        for (Map.Entry<String, List<Object>> command : commands.entrySet()) {
            board.atMost(
                    command.getKey() + ", against the release",
                    Build.compare(
                            command.getKey(),
                            2 * ROUNDS,
                            board,
                            build -> seconds(build.command(command.getValue().toArray()), Map.of())),
                    0.5);
        }
    }

    private static List<String> own(Class<?> main, String... args) {
        return Stream.concat(
                        Stream.of(
                                JAVA,
                                SMALL_HEAP,
                                "-XX:+UseSerialGC",
                                "-cp",
                                System.getProperty("java.class.path"),
                                main.getName()),
                        Arrays.stream(args))
                .toList();
    }

    private static void write(Path file, ErcsOccurrence[] mix, int rows) throws IOException {
        try (CsvWriter csv = CsvWriter.builder().build(file)) {
            csv.writeRecord(Stream.concat(
                            Stream.of("id", "date", "headline", "keyRiskArea", "lossOfLife"),
                            IntStream.rangeClosed(1, 8).mapToObj(n -> "barrier" + n))
                    .toList());
            for (int row = 0; row < rows; row++) {
                ErcsOccurrence occurrence = mix[row % mix.length];
                List<String> cells = new ArrayList<>(List.of(
                        "OCC-" + row,
                        LocalDate.of(2021, 1, 1).plusDays(row % 2_000).toString(),
                        "An invented occurrence, with a headline of usual length",
                        occurrence.keyRiskArea(),
                        occurrence.lossOfLife()));
                occurrence.barriers().forEach((number, state) -> cells.add(state));
                csv.writeRecord(cells);
            }
        }
    }

    static double seconds(List<String> command, Map<String, String> environment)
            throws IOException, InterruptedException {
        Path log = WORK.resolve("process.log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        long start = System.nanoTime();
        if (builder.start().waitFor() != 0) {
            throw new IllegalStateException(command + " failed: " + Files.readString(log));
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
