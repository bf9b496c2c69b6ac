package dev.ercs.internal.files.csv;

import dev.ercs.SchemeResult;
import dev.ercs.internal.files.FileRow;
import dev.ercs.internal.files.results.Renderings;
import dev.ercs.internal.files.results.ResultColumns;
import dev.ercs.internal.files.results.ResultWriter;
import dev.ercs.internal.render.FormulaGuard;
import dev.ercs.occurrence.WriteOptions;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Writes RFC 4180 in UTF-8. */
public final class CsvResults implements ResultWriter {
    private final OutputStream out;
    private final ResultColumns columns;
    private final char separator;
    private final Renderings renderings = new Renderings();

    public CsvResults(
            OutputStream out, List<String> headings, ResultColumns columns, WriteOptions options, boolean ascii)
            throws IOException {
        this.out = new BufferedOutputStream(out, 1 << 16);
        this.columns = columns;
        this.separator = options.separator();
        // Without the mark, Excel reads UTF-8 as a Windows code page.
        if (!(options.isForPipe() && ascii && options.language() == null)) {
            this.out.write("\ufeff".getBytes(StandardCharsets.UTF_8));
        }
        this.out.write(line(headings));
    }

    @Override
    public void write(FileRow row, SchemeResult result) throws IOException {
        StringBuilder input = new StringBuilder();
        row.cells().forEach(cell -> input.append(escape(cell)).append(separator));
        out.write(input.toString().getBytes(StandardCharsets.UTF_8));
        out.write(renderings.of(result, anonymous -> line(columns.values(row.number(), anonymous))));
    }

    // Any separator is quoted, since a spreadsheet may split at another one than ours.
    private static boolean needsQuotes(int c) {
        return c < ' ' || c == ',' || c == ';' || c == '"' || c == '|';
    }

    private static String escape(String cell) {
        String text = FormulaGuard.add(cell);
        for (int i = 0; i < text.length(); i++) {
            if (needsQuotes(text.charAt(i))) {
                return '"' + text.replace("\"", "\"\"") + '"';
            }
        }
        return text;
    }

    private byte[] line(List<?> values) {
        return values.stream()
                .map(value -> value instanceof BigDecimal && separator == ';'
                        ? value.toString().replace('.', ',')
                        : escape(Objects.toString(value, "")))
                .collect(Collectors.joining(String.valueOf(separator), "", "\r\n"))
                .getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public void finish() throws IOException {
        out.flush();
    }
}
