package dev.ercs.internal.files.e5x;

import java.util.List;

/** Puts a score into one place of an occurrence. */
interface ScoreWriter {
    /** Says why an occurrence is left as it was. */
    final class NotWritten extends Exception {
        private static final long serialVersionUID = 1L;

        final String reason;

        NotWritten(String reason) {
            super(reason, null, false, false);
            this.reason = reason;
        }
    }

    /** Returns whether the occurrence already had a score of ours. */
    boolean write(E5xOccurrence occurrence, ScoredRow row) throws NotWritten;

    /** Returns what there is to say about all that was written. */
    default List<String> notices() {
        return List.of();
    }
}
