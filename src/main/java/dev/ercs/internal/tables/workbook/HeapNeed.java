package dev.ercs.internal.tables.workbook;

import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.internal.tables.bundle.Place;

/** Estimates the memory that POI would take for a workbook, since running out would fail other threads' work too. */
final class HeapNeed {
    // Measured on sheets of text and of numbers.
    private static final int ELEMENT_BYTES = 220;
    private static final int ATTRIBUTE_BYTES = 100;
    private static final int CHARACTER_BYTES = 2;

    // What a service holds besides, with the usual number of versions loaded.
    private static final long OTHER_BYTES = 100L * Limits.MEGABYTE;

    private long bytes;
    private byte last;

    void add(byte[] xml, int length) {
        for (int i = 0; i < length; i++) {
            bytes += CHARACTER_BYTES;
            if (last == '<' && xml[i] != '/') {
                bytes += ELEMENT_BYTES;
            } else if (last == '=' && xml[i] == '"') {
                bytes += ATTRIBUTE_BYTES;
            }
            last = xml[i];
        }
    }

    void requireRoom(long heap, Place place) {
        if (bytes > Math.max(heap / 2, heap - OTHER_BYTES)) {
            throw place.refusal(
                    "TOO_LARGE",
                    "opening it takes about " + bytes / Limits.MEGABYTE + " MB of memory, and Java has "
                            + heap / Limits.MEGABYTE
                            + " MB for all its work. Delete large sheets, and formatted rows below the tables; or have Java given more (-Xmx).");
        }
    }
}
