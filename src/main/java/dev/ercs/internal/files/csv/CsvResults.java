package dev.ercs.internal.files.csv;

import dev.ercs.SchemeResult;
import dev.ercs.internal.files.FileRow;
import dev.ercs.internal.files.results.Renderings;
import dev.ercs.internal.files.results.ResultColumns;
import dev.ercs.internal.files.results.ResultWriter;
import dev.ercs.internal.render.FormulaGuard;
import dev.ercs.occurrence.WriteOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Writes RFC 4180 in UTF-8. It works in bytes so that a result's cells, the larger part of a row, are encoded once. */
public final class CsvResults implements ResultWriter {
    private static final int BUFFER = 1 << 16;
    private static final byte QUOTES = 1;
    private static final byte MORE = 2;
    // By character. The last stands for all beyond ASCII.
    private static final byte[] NEEDS = new byte[129];

    static {
        for (int c = 0; c < NEEDS.length; c++) {
            NEEDS[c] = c == '"' || c == NEEDS.length - 1 ? MORE : needsQuotes(c) ? QUOTES : 0;
        }
    }

    private final OutputStream out;
    private final ResultColumns columns;
    private final char separator;
    private final Renderings renderings = new Renderings();
    private final byte[] buffer = new byte[BUFFER];
    private int size;

    public CsvResults(
            OutputStream out, List<String> headings, ResultColumns columns, WriteOptions options, boolean ascii)
            throws IOException {
        this.out = out;
        this.columns = columns;
        this.separator = options.separator();
        // Without the mark, Excel reads UTF-8 as a Windows code page.
        if (!(options.isForPipe() && ascii && options.language() == null)) {
            put("\ufeff".getBytes(StandardCharsets.UTF_8));
        }
        put(line(headings));
    }

    @Override
    public void write(FileRow row, SchemeResult result) throws IOException {
        List<String> cells = row.cells();
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            if (!putIfSimple(cell)) {
                put((escape(cell) + separator).getBytes(StandardCharsets.UTF_8));
            }
        }
        put(renderings.of(result, anonymous -> line(columns.values(row.number(), anonymous))));
    }

    /** Takes ASCII that needs no more than quotes around it, if there is room. */
    private boolean putIfSimple(String cell) {
        int length = cell.length();
        int at = size;
        if (length + 3 > BUFFER - at || FormulaGuard.isNeeded(cell)) {
            return false;
        }
        byte[] bytes = buffer;
        int needs = 0;
        for (int i = 0; i < length; i++) {
            char c = cell.charAt(i);
            needs |= NEEDS[Math.min(c, NEEDS.length - 1)];
            bytes[at + i] = (byte) c;
        }
        if (needs >= MORE) {
            return false;
        }
        if (needs == QUOTES) {
            System.arraycopy(bytes, at, bytes, at + 1, length);
            bytes[at] = '"';
            bytes[at + length + 1] = '"';
            length += 2;
        }
        bytes[at + length] = (byte) separator;
        size = at + length + 1;
        return true;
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

    private void put(byte[] bytes) throws IOException {
        if (bytes.length > BUFFER - size) {
            finish();
        }
        if (bytes.length > BUFFER) {
            out.write(bytes);
        } else {
            System.arraycopy(bytes, 0, buffer, size, bytes.length);
            size += bytes.length;
        }
    }

    @Override
    public void finish() throws IOException {
        out.write(buffer, 0, size);
        size = 0;
    }
}
