package dev.ercs.facts;

/** The category of loss of life that follows from all the facts together. */
public final class Derived {
    private final Assessment assessment;
    private final String category;

    public Derived(Assessment assessment, String category) {
        this.assessment = assessment;
        this.category = category;
        assessment.getFindings().setDerivedLossOfLife(category);
    }

    public Assessment getAssessment() {
        return assessment;
    }

    public String getCategory() {
        return category;
    }

    /** Tells whether the severity table lists it for the key risk area. */
    public boolean isListed() {
        return assessment.getListedCategories().contains(category);
    }

    /** Tells whether it ranks above a stated category. */
    public boolean isAboveStated() {
        String stated = assessment.getLossOfLife();
        return stated != null && assessment.rankOf(category) > assessment.rankOf(stated);
    }

    /** Returns how many ranks lie between it and another category. */
    public int distanceTo(String other) {
        return Math.abs(assessment.rankOf(category) - assessment.rankOf(other));
    }
}
