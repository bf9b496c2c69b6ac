package dev.ercs.server.scoring;

import dev.ercs.internal.rulesets.timeline.Deployment;
import java.util.List;

/** Where the service gets its rules: the store, or a watched folder. */
public interface RuleSupply {
    /** Returns the present state. It never waits. */
    Deployment deployment();

    /** Takes up a change that the next poll would find, if that is cheap. */
    default void catchUp() {}

    /** Returns how many versions are in memory. */
    long loadedVersions();

    /** Returns what an operator should put right. */
    List<String> troubles();
}
