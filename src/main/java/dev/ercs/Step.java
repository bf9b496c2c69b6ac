package dev.ercs;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * One step of an explanation: what a rule concluded, and where that rule is written.
 *
 * @param sheet with {@code cell}, the place of a decision table's rule
 * @param line the place of a DRL rule
 * @param section the part of the regulation that the rule implements, or a note that it is a ruling
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Step(
        String sentence,
        String rule,
        String file,
        @Nullable String sheet,
        @Nullable String cell,
        @Nullable Integer line,
        @Nullable String section) {

    /** Returns the place in words, such as {@code ercs.drl, line 12}. */
    public String place() {
        return RuleProblem.place(file, sheet, cell, line);
    }
}
