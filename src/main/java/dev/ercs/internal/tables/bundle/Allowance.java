package dev.ercs.internal.tables.bundle;

import java.io.IOException;
import java.io.InputStream;

/** Reads the files of one rule set, and stops at the limits on their number and total size. */
final class Allowance {
    private final Place place;
    private int bytesLeft = Limits.UNPACKED_BYTES;
    private int filesLeft = Limits.FILES;

    Allowance(Place place) {
        this.place = place;
    }

    byte[] read(InputStream in) throws IOException {
        if (--filesLeft < 0) {
            throw place.refusal(
                    "TOO_LARGE",
                    "it holds more than " + Limits.FILES + " files. Take out what is not part of the rule set.");
        }
        byte[] content = in.readNBytes(bytesLeft + 1);
        bytesLeft -= content.length;
        if (bytesLeft < 0) {
            throw place.refusal(
                    "TOO_LARGE",
                    "its files come to more than " + Limits.UNPACKED_BYTES / Limits.MEGABYTE
                            + " MB. Take out large pictures and what is not part of the rule set.");
        }
        return content;
    }
}
