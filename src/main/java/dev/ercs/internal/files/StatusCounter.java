package dev.ercs.internal.files;

import dev.ercs.SchemeResult;
import dev.ercs.Status;
import dev.ercs.occurrence.Counts;

/** Counts results by their status. */
final class StatusCounter {
    private long scored;
    private long harmless;
    private long pending;
    private long invalid;
    private long warned;

    void add(SchemeResult result) {
        switch (result.status()) {
            case SCORED -> scored++;
            case NO_SAFETY_IMPLICATION -> harmless++;
            case PENDING -> pending++;
            case INVALID -> invalid++;
        }
        if (!result.problems().isEmpty() && result.status() != Status.PENDING && result.status() != Status.INVALID) {
            warned++;
        }
    }

    Counts counts() {
        return new Counts(scored, harmless, pending, invalid, warned);
    }
}
