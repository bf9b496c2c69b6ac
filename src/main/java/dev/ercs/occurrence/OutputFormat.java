package dev.ercs.occurrence;

/** The forms that results can take. */
public enum OutputFormat {
    /** Aligned text for a person to read. */
    TABLE("txt", "text/plain;charset=UTF-8"),
    /** An array with one result for each occurrence. */
    JSON("json", "application/json"),
    /** One result on each line. */
    JSONL("jsonl", "application/x-ndjson"),
    /** The input's columns and then the result's. */
    CSV("csv", "text/csv;charset=UTF-8"),
    /** The same columns as CSV, with coloured scores and a filter. */
    XLSX("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

    private final String extension;
    private final String mediaType;

    OutputFormat(String extension, String mediaType) {
        this.extension = extension;
        this.mediaType = mediaType;
    }

    /** Returns the usual ending of a file name, without the dot. */
    public String extension() {
        return extension;
    }

    /** Returns the value for a {@code Content-Type} header. */
    public String mediaType() {
        return mediaType;
    }
}
