package dev.ercs.internal.files;

import dev.ercs.occurrence.InputException;

/** The sizes beyond which input is refused, so that no file can fill the heap. */
public final class FileLimits {
    public static final int ROW_CHARACTERS = 1_000_000;
    public static final int COLUMNS = 2_000;
    public static final int ROWS_ABOVE_HEADINGS = 50;
    public static final int BYTES_IN_MEMORY = 4 << 20;
    public static final long UNPACKED_BYTES = 4L << 30;
    public static final int PACKING_RATIO = 200;

    private FileLimits() {}

    public static InputException rowTooLong(long row) {
        return new InputException("Row " + row + " holds more than " + ROW_CHARACTERS
                + " characters. Look there for a quotation mark that is never closed, or shorten the text.");
    }

    public static InputException tooManyColumns(long row) {
        return new InputException(
                "Row " + row + " brings the file to more than " + COLUMNS + " columns. Remove those you do not need.");
    }
}
