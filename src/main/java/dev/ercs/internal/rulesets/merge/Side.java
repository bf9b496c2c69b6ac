package dev.ercs.internal.rulesets.merge;

/** Whose version of a thing is taken. */
public enum Side {
    OURS,
    THEIRS
}
