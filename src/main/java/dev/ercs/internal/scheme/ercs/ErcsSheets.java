package dev.ercs.internal.scheme.ercs;

/** The names of the sheets that only the ERCS workbook has. */
final class ErcsSheets {
    static final String SEVERITY = "Severity";
    static final String LOSS_OF_LIFE = "Loss of life";
    static final String CIRCUMSTANCES = "Circumstances";
    static final String BARRIERS = "Barriers";
    static final String EFFECTIVENESS = "Effectiveness";
    static final String SCORE_BANDS = "Score bands";
    static final String KEY_RISK_AREAS = "Key risk areas";
    static final String CATEGORIES = "Categories";
    static final String SEVERITY_LEVELS = "Severity levels";
    static final String REPORT = "Report";

    private ErcsSheets() {}
}
