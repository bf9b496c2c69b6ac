package dev.ercs.follow;

/** The central service could not be followed. The message gives the reason, then the cure. */
public final class FollowException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    FollowException(String message) {
        super(message);
    }

    FollowException(String message, Throwable cause) {
        super(message, cause);
    }
}
