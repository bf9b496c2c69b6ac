package dev.ercs.internal.files;

import dev.ercs.RuleSet;
import dev.ercs.internal.files.columns.FieldFinder;
import dev.ercs.internal.scheme.Field;
import dev.ercs.internal.scheme.SchemeDescription;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** A file of occurrences that has been checked as a whole, and can now be read once, by one thread. */
public final class OccurrenceFile implements Iterable<FileRow>, AutoCloseable {
    private final FileContent content;
    private final FieldFinder headings;
    private final RowSource rows;
    private boolean started;

    private OccurrenceFile(FileContent content, RuleSet rules) throws IOException {
        this.content = content;
        this.headings = new FieldFinder(rules, content.settings());
        content.expect(headings::isTerm);
        this.rows = content.closing(Formats.of(content).occurrences(content, headings));
    }

    /** Reads a stream to its end, and leaves it open. */
    public static OccurrenceFile open(InputStream in, RuleSet rules, ReadSettings settings) {
        return FileContent.open(in, settings, content -> new OccurrenceFile(content, rules));
    }

    public static OccurrenceFile open(Path file, RuleSet rules, ReadSettings settings) {
        return FileContent.open(file, settings, content -> new OccurrenceFile(content, rules));
    }

    public FieldFinder fields() {
        return headings;
    }

    public SchemeDescription scheme() {
        return headings.scheme();
    }

    public ReadSettings settings() {
        return content.settings();
    }

    /** Returns the headings as the file has them, without the results of an earlier scoring. */
    public List<String> columns() {
        return rows.columns();
    }

    /** Returns the position among {@link #columns} of a heading or a field, however it is spelt; or -1. */
    public int column(String name) {
        int position = columns().indexOf(name);
        if (position < 0) {
            position = columns().stream().map(FieldFinder::keyOf).toList().indexOf(FieldFinder.keyOf(name));
        }
        Field field = position < 0 ? headings.field(name) : null;
        return field == null ? position : rows.columnOf(field);
    }

    /** Returns the number of rows, for showing progress. A few of them may yet turn out to be blank. */
    public long size() {
        return rows.size();
    }

    public boolean isAscii() {
        return content.isAscii();
    }

    /** Returns the position of a field among {@link #columns}, or -1. */
    public int columnOf(Field field) {
        return rows.columnOf(field);
    }

    @Override
    public Iterator<FileRow> iterator() {
        if (started) {
            throw new IllegalStateException("The rows have been read. Open the input again.");
        }
        started = true;
        return new Iterator<>() {
            private @Nullable FileRow ahead = read();

            @Override
            public boolean hasNext() {
                return ahead != null;
            }

            @Override
            public FileRow next() {
                FileRow row = ahead;
                if (row == null) {
                    throw new NoSuchElementException();
                }
                ahead = read();
                return row;
            }
        };
    }

    private @Nullable FileRow read() {
        try {
            return rows.next();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Has a resource closed with this file. */
    public <T extends Closeable> T closing(T resource) {
        return content.closing(resource);
    }

    /** Deletes any temporary file. */
    @Override
    public void close() {
        content.close();
    }
}
