package dev.ercs.benchmarks;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.ercs.ErcsOccurrence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times whole processes, start-up included. */
final class ProcessRuns {
    static final Path WORK = Path.of("benchmarks/target");
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final int RUNS = 5;
    private static final String SMALL_HEAP = "-Xmx256m";

    private ProcessRuns() {}

    static void files(ErcsOccurrence[] mix, Scoreboard board) throws Exception {
        String in = WORK.resolve("in.csv").toString();
        String out = WORK.resolve("out.csv").toString();
        List<String> classify = List.of("./ercs", "classify", in, "--output", out);
        Map<String, String> small = Map.of("ERCS_JAVA_OPTS", SMALL_HEAP);
        try {
            write(Path.of(in), mix, 1_000_000);
            double copy = median(RUNS, () -> seconds(own(CopyCsv.class, in, out), Map.of()));
            double million = median(RUNS, () -> seconds(classify, small));
            board.note(
                    "A million rows: %d MB in and %d MB out; %.2f s to score, %.2f s to copy",
                    Files.size(Path.of(in)) >> 20, Files.size(Path.of(out)) >> 20, million, copy);
            write(Path.of(in), mix, 10_000_000);
            double ten = seconds(classify, small);
            board.note("Ten million rows, in the same 256 MB heap: %.1f s", ten);
            board.atMost("A million rows, scoring against copying", million / copy, 3);
            board.atMost("Ten million rows against one million", ten / million, 11);
        } finally {
            Files.deleteIfExists(Path.of(in));
            Files.deleteIfExists(Path.of(out));
        }
    }

    static void start(ErcsOccurrence[] mix, Scoreboard board) throws Exception {
        Path one = WORK.resolve("one.csv");
        write(one, mix, 1);
        List<String> classify = List.of("./ercs", "classify", one.toString());
        double cold = median(RUNS, () -> seconds(classify, emptyCache()));
        double warm = median(RUNS, () -> seconds(classify, Map.of()));
        double compile = median(RUNS, () -> seconds(own(CompileOnly.class), emptyCache()));
        double check = median(RUNS, () -> seconds(List.of("./ercs", "rules", "check"), emptyCache()));
        board.note("One occurrence: %.2f s compiling, %.2f s already compiled", cold, warm);
        board.note("Compiling alone: %.2f s; rules check, compiling too: %.2f s", compile, check);
        board.atMost("One occurrence, already compiled against compiling", warm / cold, 0.25);
        board.atMost("rules check against compiling alone", check / compile, 2);
    }

    private static Map<String, String> emptyCache() throws IOException {
        return Map.of("ERCS_CACHE", Files.createTempDirectory(WORK, "empty").toString());
    }

    private static List<String> own(Class<?> main, String... args) {
        return Stream.concat(
                        Stream.of(JAVA, "-cp", System.getProperty("java.class.path"), main.getName()),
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

    /** Returns the median of some runs, after one that is not counted. */
    static double median(int runs, Callable<Double> measure) throws Exception {
        measure.call();
        List<Double> all = new ArrayList<>();
        while (all.size() < runs) {
            all.add(measure.call());
        }
        Collections.sort(all);
        return all.get(runs / 2);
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
