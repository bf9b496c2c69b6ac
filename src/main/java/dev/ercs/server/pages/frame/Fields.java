package dev.ercs.server.pages.frame;

import dev.ercs.Scheme;
import dev.ercs.server.common.Refusal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a form holds, as it was typed. A field that was not sent is empty. */
public final class Fields {
    private static final Pattern DAY = Pattern.compile("[1-9]\\d{3}-\\d\\d-\\d\\d");

    private final Map<String, String> values;

    public Fields(Map<String, String> values) {
        this.values = Map.copyOf(values);
    }

    public String text(String name) {
        return values.getOrDefault(name, "").strip();
    }

    public @Nullable String optional(String name) {
        return text(name).isEmpty() ? null : text(name);
    }

    /** Returns a day, or null if the field is empty. Refuses anything else, calling the field by its label. */
    public @Nullable LocalDate day(String name, String label) {
        String text = text(name);
        if (text.isEmpty()) {
            return null;
        }
        try {
            // A year that is still being typed arrives as 0002, 0020 and 0202.
            return LocalDate.parse(DAY.matcher(text).matches() ? text : "");
        } catch (DateTimeParseException e) {
            throw Refusal.badRequest(
                    "\"" + label + "\" is not a whole date. Give its day, its month and a year of four digits.");
        }
    }

    /** Returns the scheme that the field {@code scheme} names; by default ERCS. */
    public Scheme scheme() {
        return Arrays.stream(Scheme.values())
                .filter(scheme -> text("scheme").isEmpty() || scheme.id().equals(text("scheme")))
                .findFirst()
                .orElseThrow(() -> Refusal.badRequest("There is no such scheme. Choose ERCS or ARMS ERC."));
    }
}
