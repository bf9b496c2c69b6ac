package dev.ercs.facts;

/** Asks the sheet "Circumstances" about something that holds for the occurrence. */
public final class Circumstance extends CategoryLookup {
    private final String code;

    public Circumstance(Assessment assessment, String code) {
        super(assessment);
        this.code = code;
    }

    public String getCode() {
        return code;
    }

    @Override
    public String name() {
        return code;
    }

    @Override
    public String describe() {
        return "the circumstance " + code;
    }
}
