package dev.ercs.cli;

/** A mistake of the caller's. Its message is all that they see, and the exit status is 2. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UsageException(String message) {
        super(message, null, false, false);
    }
}
