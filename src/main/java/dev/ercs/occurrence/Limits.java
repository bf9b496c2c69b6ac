package dev.ercs.occurrence;

/** The sizes beyond which input is refused, so that no file can fill the heap. */
final class Limits {
    static final int ROW_CHARACTERS = 1_000_000;
    static final int COLUMNS = 2_000;
    static final int ROWS_ABOVE_HEADINGS = 50;
    static final int BYTES_IN_MEMORY = 4 << 20;
    static final long UNPACKED_BYTES = 4L << 30;
    static final int PACKING_RATIO = 200;

    private Limits() {}

    static InputException rowTooLong(long row) {
        return new InputException("Row " + row + " holds more than " + ROW_CHARACTERS
                + " characters. Look there for a quotation mark that is never closed, or shorten the text.");
    }

    static InputException tooManyColumns(long row) {
        return new InputException(
                "Row " + row + " brings the file to more than " + COLUMNS + " columns. Remove those you do not need.");
    }
}
