package dev.ercs.internal.scheme;

import dev.ercs.SchemeResult;
import dev.ercs.Terms.Kind;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value of a result, under the name that JSON and files give it.
 *
 * @param kind the kind of term that it is a code of, if it is one
 */
public record ResultColumn(String name, @Nullable String kind, Function<SchemeResult, @Nullable Object> value) {
    public static final ResultColumn STATUS =
            new ResultColumn("status", null, result -> result.status().name());
    public static final ResultColumn COLOUR = new ResultColumn("colour", Kind.COLOUR.name(), SchemeResult::colour);

    public static ResultColumn detail(String name, @Nullable String kind) {
        return new ResultColumn(name, kind, result -> result.details().get(name));
    }

    public @Nullable Object of(SchemeResult result) {
        return value.apply(result);
    }
}
