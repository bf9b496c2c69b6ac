package dev.ercs.internal.files.e5x;

import dev.ercs.internal.files.FileLimits;
import dev.ercs.internal.files.Spool;
import dev.ercs.occurrence.InputException;

/** The limits of an E5X file. An instance counts the files and bytes of one archive, with those inside it. */
final class E5xLimits {
    static final int XML_BYTES = 16 << 20;
    static final int XML_DEPTH = 64;
    static final int XML_NODES = 100_000;
    static final int ASSESSMENTS = 100;
    static final int CELL_CHARACTERS = 10_000;
    static final int ID_CHARACTERS = 255;

    static final int ENTRIES = 500_000;
    static final int NESTED_ARCHIVES = 2;

    private static final long RATIO_MATTERS_FROM = 64 << 20;

    private long entriesLeft = ENTRIES;
    private long bytesLeft;

    E5xLimits(long archiveBytes) {
        bytesLeft = Math.min(
                FileLimits.UNPACKED_BYTES, Math.max(RATIO_MATTERS_FROM, archiveBytes * FileLimits.PACKING_RATIO));
    }

    static Spool spool() {
        return Spool.empty(FileLimits.BYTES_IN_MEMORY);
    }

    void countEntry() {
        if (--entriesLeft < 0) {
            throw new InputException("The archive holds more than " + ENTRIES + " files. Split it.");
        }
    }

    void countUnpacked(long bytes) {
        bytesLeft -= bytes;
        if (bytesLeft < 0) {
            throw new InputException(
                    "The archive's occurrences unpack to more than " + (FileLimits.UNPACKED_BYTES >> 30)
                            + " GB, or to more than " + FileLimits.PACKING_RATIO + " times its size. Split it.");
        }
    }

    static void checkNesting(int depth) {
        if (depth > NESTED_ARCHIVES) {
            throw new InputException("Archives lie inside each other more than " + NESTED_ARCHIVES
                    + " deep. Put the E5X files into one ZIP.");
        }
    }

    static void checkXmlSize(long bytes) throws DamagedPart {
        if (bytes > XML_BYTES) {
            throw new DamagedPart("is larger than " + (XML_BYTES >> 20)
                    + " MB. Export one occurrence to each XML file, with its attachments beside it.");
        }
    }

    static InputException tooMuchText() {
        return new InputException("The archive's occurrences give more than 2 GB of rows. Split it.");
    }

    static InputException tooLargeToWrite() {
        return new InputException("With its scores, the archive or a file in it would reach 4 GB. Split it.");
    }
}
