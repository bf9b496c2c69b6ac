package dev.ercs.internal.files.results;

import dev.ercs.SchemeResult;
import dev.ercs.Status;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Remembers the bytes of results, which mostly repeat. Without it, a million rows as JSON take two fifths longer. */
public final class Renderings {
    private static final int MOST_BYTES = 8 << 20;

    private final Map<SchemeResult, byte[]> known = new HashMap<>();

    private int bytes;

    /** Renders a result without its id. Invalid and explained ones are too varied to keep. */
    public byte[] of(SchemeResult result, Function<SchemeResult, byte[]> render) {

        SchemeResult anonymous = result.withId(null);
        if (result.status() == Status.INVALID || result.explanation() != null) {
            return render.apply(anonymous);
        }
        byte[] text = known.get(anonymous);
        if (text == null) {
            text = render.apply(anonymous);
            bytes += text.length;
            if (bytes > MOST_BYTES) {
                known.clear();

                bytes = text.length;
            }
            known.put(anonymous, text);
        }

        return text;
    }
}
