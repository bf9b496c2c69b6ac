package dev.ercs.facts;

/** A category of loss of life that one fact reaches. */
public final class Reached {
    private final String category;
    private final int rank;

    Reached(String category, int rank) {
        this.category = category;
        this.rank = rank;
    }

    public String getCategory() {
        return category;
    }

    public int getRank() {
        return rank;
    }
}
