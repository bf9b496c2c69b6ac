package dev.ercs;

/** What came of classifying an occurrence. */
public enum Status {
    /** It has a score or an index. */
    SCORED,
    /** It could not have become an accident. */
    NO_SAFETY_IMPLICATION,
    /** The assessment is not complete yet; a warning says what is missing. */
    PENDING,
    /** It was refused; the errors say why. */
    INVALID
}
