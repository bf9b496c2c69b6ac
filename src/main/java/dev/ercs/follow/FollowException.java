package dev.ercs.follow;

import org.jspecify.annotations.Nullable;

/** The central service could not be followed. The message gives the reason, then the cure. */
public final class FollowException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean permanent;

    FollowException(String message) {
        this(message, null, false);
    }

    FollowException(String message, Throwable cause) {
        this(message, cause, false);
    }

    FollowException(String message, @Nullable Throwable cause, boolean permanent) {
        super(message, cause);
        this.permanent = permanent;
    }

    /** Tells whether a version itself is broken, so that trying again cannot help. */
    boolean isPermanent() {
        return permanent;
    }
}
