package dev.ercs.report;

import dev.ercs.occurrence.OutputFormat;
import java.util.Locale;

/** The forms that a report can take. */
public enum ReportFormat {
    /** One page with charts, which loads nothing and runs nothing. */
    HTML("text/html;charset=UTF-8"),
    /** A sheet for each view. */
    XLSX(OutputFormat.XLSX.mediaType()),
    /** Every view, with exact sums. */
    JSON(OutputFormat.JSON.mediaType());

    private final String mediaType;

    ReportFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    /** Returns the usual ending of a file name, without the dot. */
    public String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the value for a {@code Content-Type} header. */
    public String mediaType() {
        return mediaType;
    }
}
