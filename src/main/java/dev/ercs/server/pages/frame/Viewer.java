package dev.ercs.server.pages.frame;

import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Role;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Who is looking at a page. Templates ask it what to offer; the service classes still check each action.
 *
 * @param actor null unless signed in
 * @param hasStore false under {@code --watch}
 */
public record Viewer(@Nullable Actor actor, boolean hasStore, boolean canSignIn) {
    /** The request attribute that holds it, and so its name in templates. Only requests for pages have it. */
    public static final String ATTRIBUTE = "viewer";

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** Tells whether they may do what needs a role and the store. */
    public boolean may(String role) {
        return hasStore && actor != null && actor.has(Role.parse(role));
    }

    public boolean hasPassword() {
        return actor != null && actor.person().equals(Actor.personOfAccount(actor.name()));
    }

    public String roles() {
        return actor == null || actor.roles().isEmpty() ? "no role" : Role.join(actor.roles());
    }

    /** Writes a time in UTC, as the audit trail keeps it. */
    public String time(Instant instant) {
        return TIME.format(instant);
    }
}
