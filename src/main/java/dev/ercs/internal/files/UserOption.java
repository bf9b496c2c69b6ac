package dev.ercs.internal.files;

import java.util.Locale;

/**
 * Something that a user can set: a flag of the command, a parameter of a route and a field of a page.
 */
public interface UserOption extends Phrase {
    /** Returns its name in a query or a form, such as {@code dateOrder}. */
    String parameter();

    /** Returns what a page calls it. */
    String label();

    default String flag() {
        return "--" + parameter().replaceAll("(?=\\p{Lu})", "-").toLowerCase(Locale.ROOT);
    }

    @Override
    default String in(Wording wording) {
        return wording.option(this);
    }

    /** Returns an option that is not about reading, to name in a message. */
    static UserOption of(String parameter, String label) {
        record Named(String parameter, String label) implements UserOption {}
        return new Named(parameter, label);
    }
}
