package dev.ercs.internal.files;

import dev.ercs.internal.files.csv.CsvFormat;
import dev.ercs.internal.files.csv.CsvResults;
import dev.ercs.internal.files.e5x.E5xFormat;
import dev.ercs.internal.files.json.JsonFormat;
import dev.ercs.internal.files.json.JsonResults;
import dev.ercs.internal.files.results.ResultColumns;
import dev.ercs.internal.files.results.ResultWriter;
import dev.ercs.internal.files.terminal.TextResults;
import dev.ercs.internal.files.xlsx.XlsxFormat;
import dev.ercs.internal.files.xlsx.XlsxResults;
import dev.ercs.occurrence.InputException;
import dev.ercs.occurrence.OutputFormat;
import dev.ercs.occurrence.WriteOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Every format that is read or written. */
public final class Formats {
    // The first that recognises a file reads it, and any text passes for CSV.
    private static final List<FileFormat> READ =
            List.of(new E5xFormat(), new XlsxFormat(), new RefusedFormats(), new JsonFormat());

    private Formats() {}

    public static FileFormat of(FileContent content) throws IOException {
        for (FileFormat format : READ) {
            if (format.recognises(content)) {
                return format;
            }
        }
        return new CsvFormat();
    }

    static void check(OutputFormat format, long rows) {
        if (format == OutputFormat.XLSX && rows > XlsxResults.MOST_OCCURRENCES) {
            throw new InputException("There are " + rows + " occurrences, and an xlsx sheet holds "
                    + XlsxResults.MOST_OCCURRENCES + ". Ask for CSV, or split the file.");
        }
    }

    static ResultWriter writer(OutputStream out, OccurrenceFile file, ResultColumns columns, WriteOptions options)
            throws IOException {
        return switch (options.format()) {
            case TABLE -> new TextResults(out, columns, options.colour());
            case JSON, JSONL -> new JsonResults(out, file.scheme(), options);
            case CSV ->
                new CsvResults(out, columns.after(file.columns(), file.settings()), columns, options, file.isAscii());
            case XLSX -> new XlsxResults(out, file, columns);
        };
    }
}
