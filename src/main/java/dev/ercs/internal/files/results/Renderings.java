package dev.ercs.internal.files.results;

import dev.ercs.SchemeResult;
import dev.ercs.Status;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Remembers the bytes of results, which repeat far more often than they differ. */
public final class Renderings {
    private static final int MOST_BYTES = 8 << 20;

    private static final int RECENT = 1 << 13;

    private final Map<SchemeResult, byte[]> known = new HashMap<>();
    // Results of one assessment share their parts, so the last one seen with those details is known without hashing.
    private final @Nullable Rendered[] recent = new Rendered[RECENT];
    private int bytes;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Rendered(SchemeResult result, byte[] text) {}

    /** Renders a result without its id. Invalid and explained ones are too varied to keep. */
    public byte[] of(SchemeResult result, Function<SchemeResult, byte[]> render) {

        if (result.status() == Status.INVALID || result.explanation() != null) {
            return render.apply(result.withId(null));
        }
        int slot = System.identityHashCode(result.details()) & (RECENT - 1);
        Rendered last = recent[slot];
        if (last != null && sharesAllButId(last.result(), result)) {
            return last.text();
        }
        SchemeResult anonymous = result.withId(null);
        byte[] text = known.get(anonymous);
        if (text == null) {
            text = render.apply(anonymous);
            bytes += text.length;
            if (bytes > MOST_BYTES) {
                known.clear();
                Arrays.fill(recent, null);
                bytes = text.length;
            }
            known.put(anonymous, text);
        }
        recent[slot] = new Rendered(anonymous, text);
        return text;
    }

    @SuppressWarnings("ReferenceEquality") // Equal parts that are not shared are found by hashing.
    private static boolean sharesAllButId(SchemeResult one, SchemeResult other) {
        return one.details() == other.details()
                && one.problems() == other.problems()
                && one.actions() == other.actions()
                && one.status() == other.status()
                && one.rating() == other.rating()
                && one.colour() == other.colour()
                && one.index() == other.index()
                && one.ruleSet() == other.ruleSet()
                && one.scheme() == other.scheme();
    }
}
