package dev.ercs.server.common;

import dev.ercs.internal.terms.Spelling;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** Checks what people type before it is stored or logged. */
public final class Texts {
    private static final int LONGEST = 2_000;
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
    private static final Pattern UNSTORABLE = Pattern.compile("[\\p{Cc}&&[^\\t\\r\\n]]");

    private Texts() {}

    /** Returns text that cannot forge a line of the log. */
    public static String oneLine(@Nullable String text) {
        return CONTROL.matcher(String.valueOf(text)).replaceAll(" ");
    }

    /** Returns a trimmed text, or null if it is blank. */
    public static @Nullable String optional(String field, @Nullable String text) {
        if (text == null || Spelling.trim(text).isEmpty()) {
            return null;
        }
        if (text.length() > LONGEST || UNSTORABLE.matcher(text).find()) {
            throw Refusal.badRequest("\"" + field + "\" may have up to " + LONGEST
                    + " characters, and no control characters. Shorten or retype it.");
        }
        return Spelling.trim(text);
    }

    public static String reason(@Nullable String text) {
        String reason = optional("reason", text);
        if (reason == null) {
            throw new Refusal(
                    HttpStatus.BAD_REQUEST, "REASON_REQUIRED", "\"reason\" is missing. Say why, for the audit trail.");
        }
        return reason;
    }
}
