package dev.ercs.occurrence;

/** The input cannot be read at all. The message names the place and the cure, and is fit to show to a user. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Takes the whole message. */
    public InputException(String message) {
        super(message);
    }
}
