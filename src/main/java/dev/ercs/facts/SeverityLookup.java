package dev.ercs.facts;

import org.jspecify.annotations.Nullable;

/** Asks the sheet "Severity" about the assessment's key risk area with one category. */
public final class SeverityLookup extends Lookup {
    private final Assessment assessment;
    private final String lossOfLife;

    public SeverityLookup(Assessment assessment, String lossOfLife) {
        super(assessment);
        this.assessment = assessment;
        this.lossOfLife = lossOfLife;
        ask();
    }

    public @Nullable String getKeyRiskArea() {
        return assessment.getKeyRiskArea();
    }

    public String getLossOfLife() {
        return lossOfLife;
    }

    public void setSeverity(String severity) {
        answer(0);
        assessment.getFindings().setSeverity(lossOfLife, severity);
    }

    @Override
    public String name() {
        return getKeyRiskArea() + " with " + lossOfLife;
    }

    @Override
    public String describe() {
        return "the severity of " + name();
    }
}
