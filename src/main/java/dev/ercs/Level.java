package dev.ercs;

/** How much a problem matters. */
public enum Level {
    /** The input is refused. */
    ERROR,
    /** The input is used, but somebody should look. */
    WARNING
}
