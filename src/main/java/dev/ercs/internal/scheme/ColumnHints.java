package dev.ercs.internal.scheme;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a scheme knows about the ways in which files get its fields wrong. */
public interface ColumnHints {
    /** Returns the fields that an unknown heading may be meant for, beyond misspellings of their headings. */
    default List<Field> lookalikes(String heading) {
        return List.of();
    }

    /** Returns sets of fields, of each of which a whole assessment needs one. */
    List<List<Field>> needed();

    /** Tells whether a text is a score, as people write one. */
    default boolean isScore(String text) {
        return false;
    }

    /** For a field whose values are ranges of a count, returns the field that takes the count itself. */
    default @Nullable Field countOf(Field ranges) {
        return null;
    }
}
