package dev.ercs.internal.files.table;

import dev.ercs.internal.terms.Spelling;
import java.util.function.Predicate;

/** Spares a first pass the cells that it no longer needs. A row that starts like furniture is read whole. */
public final class Skipping {
    /** Stands for a cell that is not empty and was skipped. */
    public static final String SOMETHING = "?";

    private final boolean[] wanted;
    private final Predicate<String> suspect;
    private boolean begun;
    private boolean active;

    /** The flags may be switched off as the pass goes on. */
    Skipping(boolean[] wanted, Predicate<String> suspect) {
        this.wanted = wanted;
        this.suspect = suspect;
    }

    public static Skipping none() {
        return new Skipping(new boolean[0], cell -> true);
    }

    public void startRow() {
        begun = false;
        active = false;
    }

    public boolean skips(int column) {
        return active && column < wanted.length && !wanted[column];
    }

    /** Is told each cell that was read. */
    public void saw(String cell) {
        if (!begun && !Spelling.trim(cell).isEmpty()) {
            begun = true;
            active = !suspect.test(cell);
        }
    }
}
