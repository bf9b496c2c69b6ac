package dev.ercs.benchmarks;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.nio.file.Path;

/** Only reads a CSV file and writes it again, with the library that the product uses. */
public final class CopyCsv {
    private CopyCsv() {}

    public static void main(String[] args) throws IOException {
        try (var in = CsvReader.builder().ofCsvRecord(Path.of(args[0]));
                CsvWriter out = CsvWriter.builder().build(Path.of(args[1]))) {
            in.forEach(row -> out.writeRecord(row.getFields()));
        }
    }
}
