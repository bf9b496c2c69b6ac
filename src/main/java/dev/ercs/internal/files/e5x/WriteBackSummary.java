package dev.ercs.internal.files.e5x;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.ercs.internal.terms.Spelling;
import java.util.List;

/**
 * What came of writing scores into an E5X file. The API gives it as JSON.
 *
 * @param occurrences those of the E5X
 * @param replaced those of the written that already had a score of ours
 * @param withoutRow those whose id is on no row
 * @param unwritten the first few thousand of {@code notWritten}
 * @param faulty whether anything was left for another reason than being pending
 */
public record WriteBackSummary(
        long occurrences,
        long written,
        long replaced,
        long withoutRow,
        long notWritten,
        List<Unwritten> unwritten,
        List<String> notices,
        @JsonIgnore boolean faulty) {

    /** An occurrence or a row for which nothing was written. */
    public record Unwritten(String id, String reason) {
        public String sentence() {
            return id.isEmpty() ? reason : Spelling.quote(id) + ": " + reason;
        }
    }

    public String sentence() {
        return "A score was written into " + written + " of " + occurrences
                + (occurrences == 1 ? " occurrence." : " occurrences.")
                + (replaced == 0 ? "" : " " + replaced + " had one of ours before.")
                + (withoutRow == 0 ? "" : " " + withoutRow + " had no row.")
                + (notWritten == 0 ? "" : " Not written: " + notWritten + ".");
    }
}
