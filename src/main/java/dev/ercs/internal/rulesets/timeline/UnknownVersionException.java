package dev.ercs.internal.rulesets.timeline;

/** No approved rule set has the name or version asked for. The message lists those that there are. */
public final class UnknownVersionException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnknownVersionException(String message) {
        super(message, null, false, false);
    }
}
