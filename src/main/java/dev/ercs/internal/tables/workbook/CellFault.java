package dev.ercs.internal.tables.workbook;

import dev.ercs.RuleProblem;
import dev.ercs.internal.tables.bundle.Place;

/** Why one cell cannot be used. The reader adds the place. */
public final class CellFault extends Exception {
    private static final long serialVersionUID = 1L;

    private final String code;
    private final String value;
    private final String problem;

    public CellFault(String code, String value, String problem) {
        super(problem, null, false, false);
        this.code = code;
        this.value = value;
        this.problem = problem;
    }

    static CellFault errorValue(String error) {
        return new CellFault(
                "ERROR_VALUE",
                error,
                "this cell shows the error " + error + ". Mend its formula, or type the value itself.");
    }

    public static CellFault linkToOtherFile(String formula, String subject) {
        return new CellFault(
                "LINK_TO_OTHER_FILE",
                formula,
                subject
                        + " takes its value from another file, which is not part of the rule set. Type the value itself.");
    }

    public static CellFault changingFormula(String formula, String subject) {
        return new CellFault(
                "CHANGING_FORMULA",
                formula,
                subject + " gives a different value from one day or computer to the next. Type the value itself.");
    }

    RuleProblem at(Place place) {
        return place.error(code, value, problem);
    }
}
