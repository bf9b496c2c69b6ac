package dev.ercs.internal.files;

import java.util.Arrays;
import java.util.stream.Collectors;

/** How one front names options and fields in messages. */
@FunctionalInterface
public interface Wording {
    /** The command's words, which the library uses too. */
    Wording FLAGS = UserOption::flag;

    String option(UserOption option);

    /** Returns an order, with no capital and no full stop. */
    default String cure(Cure cure) {
        return "give " + option(cure.option()) + " "
                + (cure.subject().isEmpty() ? cure.value() : "'" + cure.subject() + "=" + cure.value() + "'");
    }

    /** Returns what to call a field or one of its values. */
    default String name(String code, String label) {
        return code;
    }

    /** Tells whether users type the names of fields here, so that a message must list them. */
    default boolean isTyped() {
        return true;
    }

    /** Joins the parts of a message: each {@link Phrase} in these words, and anything else as it is. */
    default String say(Object... parts) {
        return Arrays.stream(parts)
                .map(part -> part instanceof Phrase phrase ? phrase.in(this) : part.toString())
                .collect(Collectors.joining());
    }
}
