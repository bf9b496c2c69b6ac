package dev.ercs.internal.rulesets.timeline;

import dev.ercs.RuleSetId;

/** The version that must score an occurrence cannot be loaded. No other version ever stands in for it. */
public final class VersionUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public VersionUnavailableException(RuleSetId id, Throwable cause) {
        super("The rule set " + id.name() + " " + id.version() + " cannot be loaded. " + cause.getMessage(), cause);
    }
}
