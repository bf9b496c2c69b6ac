package dev.ercs.facts;

import java.math.BigDecimal;

/** Asks a matrix for the colour and value of one cell. */
public abstract class CellLookup extends Lookup {
    private static final int BOTH_PARTS = 0b11;

    CellLookup(Subject subject) {
        super(subject);
        ask();
    }

    /** Takes a colour's code, or {@code NONE}. Returns a fact for the row to insert, which asks for the actions. */
    public Advice colour(String colour) {
        answer(0);
        subject().setColour(colour.equals("NONE") ? null : colour);
        return new Advice(subject(), colour);
    }

    /** Takes the value as text, so that it never passes through a binary fraction. */
    public void setValue(String value) {
        answer(1);
        subject().setValue(new BigDecimal(value));
    }

    @Override
    int parts() {
        return BOTH_PARTS;
    }

    @Override
    public String describe() {
        return "the matrix cell " + name();
    }
}
