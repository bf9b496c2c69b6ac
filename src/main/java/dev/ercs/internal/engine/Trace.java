package dev.ercs.internal.engine;

import org.kie.api.definition.rule.Rule;
import org.kie.api.runtime.rule.Match;

/** Watches the rules fire on one assessment. */
public interface Trace {
    /** Called just before a rule fires. */
    void firing(Rule rule, Match match);

    /** Tells whether it needs every sentence, and every firing whose answer is known from before. */
    default boolean needsAll() {
        return true;
    }

    /** Takes a sentence from the rule that is firing. */
    default void says(String sentence) {}
}
