package dev.ercs.internal.tables.bundle;

import java.time.Duration;

/** What a rule set may not exceed. Each is far above real use; the maintainer's guide lists them. */
public final class Limits {
    public static final int MEGABYTE = 1024 * 1024;
    public static final int BUNDLE_BYTES = 20 * MEGABYTE;
    public static final int UNPACKED_BYTES = 50 * MEGABYTE;
    public static final int FILES = 500;
    public static final int WORKBOOK_XML_BYTES = 10 * MEGABYTE;
    public static final int DRL_BYTES = MEGABYTE;
    public static final int DECISION_TABLE_ROWS = 1_000;
    public static final int CODES = 100;
    public static final int LIST_ROWS = 10_000;
    public static final int CELL_CHARACTERS = 2_000;
    public static final int BARRIERS = 12;
    public static final int SWEEP_ASSESSMENTS = 1_000_000;
    public static final int FIRINGS = 1_000;
    public static final Duration COMPILE_TIME = Duration.ofMinutes(3);

    private Limits() {}
}
