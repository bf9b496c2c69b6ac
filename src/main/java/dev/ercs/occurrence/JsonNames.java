package dev.ercs.occurrence;

import dev.ercs.Problem;
import dev.ercs.terms.Spelling;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Remembers what the names in one JSON input stand for, since every object repeats them. */
final class JsonNames {
    private final Headings headings;
    private final Map<String, Optional<Field>> fields = new HashMap<>();
    private final Map<String, Optional<Problem>> warnings = new HashMap<>();

    JsonNames(Headings headings) {
        this.headings = headings;
    }

    @Nullable
    Field field(String name) {
        if (fields.size() > 2 * Limits.COLUMNS) {
            fields.clear();
        }
        return fields.computeIfAbsent(name, key -> Optional.ofNullable(headings.field(key)))
                .orElse(null);
    }

    @Nullable
    Field barrier(String name) {
        return headings.barrierNamed(name);
    }

    /** Returns the warning for a name that is no field, unless the user has said to ignore it. */
    Optional<Problem> warning(String name) {
        return warnings.computeIfAbsent(name, key -> {
            if (headings.isTold(name)) {
                return Optional.empty();
            }
            Field near = headings.near(name);
            return Optional.of(Problem.warning(
                    "UNKNOWN_FIELD",
                    name,
                    Spelling.quote(name) + " is not a field of an occurrence, and was not used. "
                            + (near == null
                                    ? "Check its spelling."
                                    : "Did you mean " + (near.isAllBarriers() ? "barriers" : near.name()) + "?")));
        });
    }
}
