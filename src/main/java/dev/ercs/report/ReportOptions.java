package dev.ercs.report;

import org.jspecify.annotations.Nullable;

/** What a report groups by, and how it is labelled. Immutable. */
public final class ReportOptions {
    final @Nullable String by;
    final @Nullable String issues;
    final String separators;
    final String language;
    final String source;

    private ReportOptions(
            @Nullable String by, @Nullable String issues, String separators, String language, String source) {
        this.by = by;
        this.issues = issues;
        this.separators = separators;
        this.language = language;
        this.source = source;
    }

    /** Returns the options for a report in English, by key risk area; for ERC, by outcome. */
    public static ReportOptions defaults() {
        return new ReportOptions(null, null, ";|\n", "en", "");
    }

    /** Groups by a column of the file; or by {@code year}, {@code month}, {@code colour}, {@code score} or {@code severity}. */
    public ReportOptions withBy(@Nullable String column) {
        return new ReportOptions(column, issues, separators, language, source);
    }

    /** Names the column of safety issues, if its heading is not "Safety issue". */
    public ReportOptions withIssues(@Nullable String column) {
        return new ReportOptions(by, column, separators, language, source);
    }

    /** Sets the characters between several values in a cell. By default a semicolon, a vertical bar or a line break. */
    public ReportOptions withSeparators(String characters) {
        return new ReportOptions(by, issues, characters, language, source);
    }

    /** Sets the language of the scheme's labels; null for English. */
    public ReportOptions withLanguage(@Nullable String tag) {
        return new ReportOptions(by, issues, separators, tag == null ? "en" : tag, source);
    }

    /** Names the file in the report's heading. */
    public ReportOptions withSource(String name) {
        return new ReportOptions(by, issues, separators, language, name);
    }
}
