package dev.ercs.server.access;

import dev.ercs.internal.terms.Spelling;
import dev.ercs.server.common.Refusal;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names of accounts and tokens. Letter case never tells two apart. */
final class Names {
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9._@-]{0,63}");

    private Names() {}

    static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    static String checked(@Nullable String name) {
        String folded = name == null ? "" : fold(name);
        if (!NAME.matcher(folded).matches()) {
            throw Refusal.badRequest(Spelling.quote(folded)
                    + " cannot be a name. Use up to 64 letters, digits and . _ @ -, starting with a letter or digit.");
        }
        return folded;
    }
}
