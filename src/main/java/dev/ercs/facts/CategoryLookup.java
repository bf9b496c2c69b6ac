package dev.ercs.facts;

/** Asks which category of loss of life one fact about the occurrence reaches. */
public abstract class CategoryLookup extends Lookup {
    private final Assessment assessment;

    CategoryLookup(Assessment assessment) {
        super(assessment);
        this.assessment = assessment;
        ask();
    }

    public Assessment getAssessment() {
        return assessment;
    }

    /** Answers, and returns a fact for the row to insert. */
    public Reached reaches(String category) {
        answer(0);
        return new Reached(category, assessment.rankOf(category));
    }
}
