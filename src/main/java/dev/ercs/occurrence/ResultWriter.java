package dev.ercs.occurrence;

import dev.ercs.Result;
import java.io.Closeable;
import java.io.IOException;

/** Writes results in one format. Closing frees what it holds; only {@link #finish} completes the output. */
interface ResultWriter extends Closeable {
    void write(OccurrenceRow row, Result result) throws IOException;

    void finish() throws IOException;

    @Override
    default void close() throws IOException {}
}
