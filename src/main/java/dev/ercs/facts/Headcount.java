package dev.ercs.facts;

/** Asks the sheet "Loss of life" about a number of people. */
public final class Headcount extends CategoryLookup {
    private final String fact;
    private final String field;
    private final int people;

    public Headcount(Assessment assessment, String fact, String field, int people) {
        super(assessment);
        this.fact = fact;
        this.field = field;
        this.people = people;
    }

    public String getFact() {
        return fact;
    }

    /** Returns the field of the occurrence that the number came from. */
    public String getField() {
        return field;
    }

    public int getPeople() {
        return people;
    }

    @Override
    public String name() {
        return Integer.toString(people);
    }

    @Override
    public String describe() {
        return field + " " + people;
    }
}
