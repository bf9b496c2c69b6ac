package dev.ercs.occurrence;

import dev.ercs.RuleSet;
import dev.ercs.Terms;
import dev.ercs.occurrence.Field.Slot;
import dev.ercs.occurrence.io.Spool;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The occurrences of a CSV, TSV, xlsx, JSON or JSON Lines file, whose format is told from its content. Opening reads the
 * whole input once, so that what is wrong with the file as a whole is refused before the first row. Memory use does not
 * grow with the file. It can be iterated once, by one thread.
 */
public final class OccurrenceReader implements Iterable<OccurrenceRow>, AutoCloseable {
    private static final byte[] ZIP = {'P', 'K', 3, 4};
    private static final byte[] OLD_OFFICE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};
    private static final Pattern MARKUP = Pattern.compile("(?i)\\s*(<\\?xml|<!doctype|<html|<table|%PDF)");

    private final List<Closeable> resources = new ArrayList<>();
    private final Headings headings;
    private final RowSource rows;
    private boolean ascii;
    private boolean started;

    private interface Filler {
        void fill(Spool spool) throws IOException;
    }

    private OccurrenceReader(Spool bytes, Filler filler, RuleSet rules, ReadOptions options) throws IOException {
        resources.add(bytes);
        try {
            headings = new Headings(rules.terms(options.scheme()), options);
            filler.fill(bytes);
            rows = sniff(bytes, rules, options);
            resources.add(0, rows);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /**
     * Reads a stream to its end, and leaves it open. More than a few megabytes are kept in a temporary file that only its
     * owner can read, until {@link #close}.
     *
     * @param rules gives the words for headings
     * @throws InputException if the content cannot be read as occurrences
     * @throws UncheckedIOException if the stream or the temporary file fails
     */
    public static OccurrenceReader open(InputStream in, RuleSet rules, ReadOptions options) {
        Filler copy = spool -> {
            OutputStream out = spool.output();
            in.transferTo(out);
            out.flush();
        };
        try {
            return new OccurrenceReader(Spool.empty(Limits.BYTES_IN_MEMORY), copy, rules, options);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Reads a file in place.
     *
     * @throws InputException if it is missing or cannot be read as occurrences; the message starts with its name
     */
    public static OccurrenceReader open(Path file, RuleSet rules, ReadOptions options) {
        try {
            if (Files.isDirectory(file)) {
                throw new InputException("This is a folder. Name a file in it.");
            }
            if (Files.isRegularFile(file)) {
                return new OccurrenceReader(Spool.of(file), spool -> {}, rules, options);
            }
            try (InputStream pipe = Files.newInputStream(file)) {
                return open(pipe, rules, options);
            }
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": there is no such file. Check its name.");
        } catch (IOException e) {
            throw new InputException(
                    file + " cannot be read. Check that you may read it, and that no program locks it.");
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage());
        }
    }

    private RowSource sniff(Spool bytes, RuleSet rules, ReadOptions options) throws IOException {
        byte[] magic = bytes.input(0).readNBytes(ZIP.length);
        if (Text.startsWith(magic, ZIP)) {
            XlsxFile workbook = new XlsxFile(bytes);
            resources.add(0, workbook);
            return workbook.read(rules, options);
        }
        if (Text.startsWith(magic, OLD_OFFICE)) {
            throw new InputException(
                    "This is an old xls workbook, or one with a password. Save it as xlsx or CSV, with no password.");
        }
        Terms terms = rules.terms(options.scheme());
        Text text = Text.of(bytes, terms, options);
        String head = text.head();
        if (MARKUP.matcher(head).lookingAt()) {
            throw new InputException("This is XML, HTML or PDF. Export the occurrences as CSV, xlsx or JSON.");
        }
        if (options.sheet() != null) {
            options.notice("The file is not a workbook, so --sheet is not used.");
        }
        if (JsonCursor.isJson(head)) {
            return new JsonRows(text, head, terms, options);
        }
        ascii = text.ascii();
        return CsvTable.read(text, head, rules, options);
    }

    /** Returns the headings as the file has them, without the results of an earlier scoring. */
    public List<String> columns() {
        return rows.columns();
    }

    /** Returns the position among {@link #columns} of a heading or a field, however it is spelt; or -1. */
    public int column(String name) {
        int position = columns().indexOf(name);
        if (position < 0) {
            position = columns().stream().map(Headings::keyOf).toList().indexOf(Headings.keyOf(name));
        }
        Field field = position < 0 ? headings.field(name) : null;
        return field == null ? position : rows.columnOf(field);
    }

    /** Returns the number of rows, for showing progress. A few of them may yet turn out to be blank. */
    public long size() {
        return rows.size();
    }

    boolean isAscii() {
        return ascii;
    }

    int columnOf(Slot slot) {
        return rows.columnOf(Field.of(slot));
    }

    @Override
    public Iterator<OccurrenceRow> iterator() {
        if (started) {
            throw new IllegalStateException("The rows have been read. Open the input again.");
        }
        started = true;
        return new Iterator<>() {
            private @Nullable OccurrenceRow ahead = read();

            @Override
            public boolean hasNext() {
                return ahead != null;
            }

            @Override
            public OccurrenceRow next() {
                OccurrenceRow row = ahead;
                if (row == null) {
                    throw new NoSuchElementException();
                }
                ahead = read();
                return row;
            }
        };
    }

    private @Nullable OccurrenceRow read() {
        try {
            return rows.next();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Deletes any temporary file. */
    @Override
    public void close() {
        IOUtils.closeQuietly(resources.toArray(Closeable[]::new));
    }
}
