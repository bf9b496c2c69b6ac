package dev.ercs.internal.files;

import dev.ercs.internal.scheme.Field;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The occurrences of a file that has been surveyed, for one pass. */
public interface RowSource extends Closeable {
    /** Returns the headings that pass through to output. */
    List<String> columns();

    /** Returns the position of a field among the columns, or -1. */
    int columnOf(Field field);

    long size();

    @Nullable
    FileRow next() throws IOException;
}
