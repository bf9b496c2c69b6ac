package dev.ercs.occurrence;

import dev.ercs.Result;
import dev.ercs.SchemeResult;
import dev.ercs.internal.files.FileRow;
import dev.ercs.internal.scheme.SchemeScoring;
import dev.ercs.internal.scheme.TypedScheme;
import java.util.function.BiConsumer;

/** Turns rows and results into the types that ERCS and ERC have of their own. */
final class TypedRows {
    private final TypedScheme types;

    TypedRows(SchemeScoring scheme) {
        TypedScheme own = scheme.types();
        if (own == null) {
            throw new IllegalStateException(
                    scheme.name() + " has no Java types of its own. Use Batch.rate or Batch.write.");
        }
        this.types = own;
    }

    OccurrenceRow of(FileRow row) {
        return new OccurrenceRow(row.number(), types.typed(row.occurrence()), row.cells());
    }

    BiConsumer<FileRow, SchemeResult> feeding(BiConsumer<OccurrenceRow, Result> consumer) {
        return (row, result) -> consumer.accept(of(row), types.typed(result));
    }
}
