package dev.ercs.internal.scheme;

import dev.ercs.SchemeResult;
import dev.ercs.internal.render.MatrixGrid;
import dev.ercs.internal.scheme.report.ReportView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What reports and comparisons ask of a scheme. */
public interface SchemeReport extends SchemeColumns {
    /** Tells whether its indices may be added up. */
    boolean addsUp();

    /** Returns its matrix, or null if it cannot be drawn as one. */
    @Nullable
    MatrixGrid matrix(String language);

    /** Returns the key of a result's box in the {@link #matrix}, or null if it has none. */
    @Nullable
    String cellKey(SchemeResult result);

    /** Returns new instances of the views that it adds to those of every report. */
    default List<ReportView> reportViews(String language) {
        return List.of();
    }
}
