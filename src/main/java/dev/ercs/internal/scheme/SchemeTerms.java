package dev.ercs.internal.scheme;

import dev.ercs.Terms;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The terms that a rule set hands out. They lead back to their scheme, because a host may wrap a rule set in a class of
 * its own, and then only what the API returns can reach us.
 */
public record SchemeTerms(SchemeDescription scheme) implements Terms {
    @Override
    public List<String> codes(Kind kind) {
        return scheme.book().terms().codes(kind.name());
    }

    @Override
    public @Nullable String code(Kind kind, String text) {
        return scheme.book().terms().code(kind.name(), text);
    }

    @Override
    public @Nullable String nearest(Kind kind, String text) {
        return scheme.book().terms().nearest(kind.name(), text);
    }

    @Override
    public String label(Kind kind, String code, String language) {
        return scheme.label(kind, code, language);
    }

    @Override
    public List<String> languages() {
        return scheme.book().terms().languages();
    }
}
