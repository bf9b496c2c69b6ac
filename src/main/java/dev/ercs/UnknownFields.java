package dev.ercs;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns JSON fields that an occurrence does not have into warnings, so that a typo is seen. */
final class UnknownFields {
    private UnknownFields() {}

    static List<Problem> warnings(@Nullable Map<String, @Nullable Object> fields) {
        if (fields == null) {
            return List.of();
        }
        return fields.keySet().stream()
                .map(name -> Problem.warning(
                        "UNKNOWN_FIELD",
                        name,
                        "\"" + name + "\" is not a field of an occurrence, and was not used. Check its spelling."))
                .toList();
    }
}
