package dev.ercs.internal.scheme.ercs;

import java.util.List;

/** The headings and fixed words that only the ERCS workbook has. */
final class ErcsHeadings {
    static final String KEY_RISK_AREA = "Key risk area";
    static final String LOSS_OF_LIFE = "Loss of life";
    static final String SEVERITY = "Severity";
    static final String FACT = "Fact";
    static final String CIRCUMSTANCE = "Circumstance";
    static final String TO = "To";
    static final String BARRIER = "Barrier";
    static final String WEIGHT = "Weight";
    static final String APPLIES_TO = "Applies to";
    static final String EFFECTIVENESS = "Effectiveness";
    static final String ROLE = "Role";
    static final String COUNTS = "Counts";
    static final String ASSUMED = "Assumed";
    static final String BARRIER_SCORE = "Barrier score";
    static final String NUMERICAL_VALUE = "Numerical value";
    static final String PASSENGER_CAPACITY = "Passenger capacity";
    static final String CERTIFIED = "Certified";
    static final String POPULATED = "Populated or high-risk area";
    static final String POSSIBLE_FATALITIES = "Possible fatalities";
    static final String CAPACITY_FACT = "PASSENGER_CAPACITY";
    static final String STRONGER_CONTRIBUTOR = "STRONGER_CONTRIBUTOR_PERCENT";
    static final List<String> PRIORITIES = List.of("PRIORITY_1_FROM", "PRIORITY_2_FROM", "PRIORITY_3_FROM");

    private ErcsHeadings() {}
}
