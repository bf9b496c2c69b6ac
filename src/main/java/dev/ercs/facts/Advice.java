package dev.ercs.facts;

import dev.ercs.Scheme;

/** Asks a sheet "Actions" what to do about a colour. Any number of rows may answer. */
public final class Advice {
    private final Subject subject;
    private final String colour;

    Advice(Subject subject, String colour) {
        this.subject = subject;
        this.colour = colour;
    }

    /** Returns {@code ERCS} or {@code ERC}: each has its own actions. */
    public String getScheme() {
        return (subject instanceof Assessment ? Scheme.ERCS : Scheme.ERC).name();
    }

    public String getColour() {
        return colour;
    }

    public void recommend(String action) {
        subject.report().actions().add(action);
    }
}
