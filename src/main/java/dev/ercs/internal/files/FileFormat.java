package dev.ercs.internal.files;

import dev.ercs.internal.files.columns.FieldFinder;
import dev.ercs.internal.files.table.HeadedTable;
import dev.ercs.internal.files.table.HeadingMeanings;
import dev.ercs.internal.files.table.TableRows;
import dev.ercs.occurrence.InputException;
import java.io.IOException;

/** A format that files are read in. {@link Formats} lists them. */
public interface FileFormat {
    /** Tells from the content whether a file is in this format. */
    boolean recognises(FileContent content) throws IOException;

    /** Returns the file as headings and rows of text. It hands what it opens to {@link FileContent#closing}. */
    HeadedTable table(FileContent content, HeadingMeanings meanings) throws IOException;

    /** Returns the file's occurrences. Only a format that is not at heart a table needs a way of its own. */
    default RowSource occurrences(FileContent content, FieldFinder fields) throws IOException {
        HeadedTable table = table(content, fields);
        try {
            return new TableRows(table, fields);
        } catch (InputException e) {
            throw table.placed(e);
        }
    }
}
