package dev.ercs;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a rule set made of one occurrence. */
public sealed interface Result permits ErcsResult, ErcResult {
    /** Returns the occurrence's id. */
    @Nullable
    String id();

    /** Returns what came of it. */
    Status status();

    /** Returns the code of the colour, if there is one. */
    @Nullable
    String colour();

    /** Returns the actions recommended for the colour. */
    List<String> actions();

    /** Returns every error and warning. */
    List<Problem> problems();

    /** Returns the rules that gave this result. */
    RuleSetId ruleSet();

    /** Returns the steps taken, if {@link Classifier#explain} gave this result. */
    @Nullable
    List<Step> explanation();
}
