package dev.ercs.internal.files;

import dev.ercs.internal.terms.Spelling;

/**
 * The advice to set an option, such as "give --date-order mdy".
 *
 * @param subject the heading or word that the value is for; empty if the option has just one value
 * @param label the value, as a page shows it
 */
public record Cure(UserOption option, String subject, String value, String label) implements Phrase {
    /** Returns the cure for an option whose values are listed. */
    public static Cure of(ReadingOption option, String value) {
        return new Cure(option, "", value, option.choices().getOrDefault(value, value));
    }

    /** Returns the advice to say what a column holds. */
    public static Cure column(String heading, String field, String label) {
        return new Cure(ReadingOption.COLUMN, Spelling.quote(heading).replace("\"", ""), field, label);
    }

    public static Cure ignore(String heading) {
        return column(heading, ReadSettings.IGNORE, "Not read");
    }

    /** Returns the advice to say what some column holds. */
    public static Cure anyColumn() {
        return column("Their heading", "field", "");
    }

    @Override
    public String in(Wording wording) {
        return wording.cure(this);
    }
}
