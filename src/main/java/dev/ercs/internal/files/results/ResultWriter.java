package dev.ercs.internal.files.results;

import dev.ercs.SchemeResult;
import dev.ercs.internal.files.FileRow;
import java.io.IOException;

/** Writes results in one format. Only {@link #finish} completes the output. */
public interface ResultWriter {
    void write(FileRow row, SchemeResult result) throws IOException;

    void finish() throws IOException;
}
