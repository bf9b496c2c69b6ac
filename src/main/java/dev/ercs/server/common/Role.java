package dev.ercs.server.common;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.ercs.internal.terms.Spelling;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What someone may do. Every role includes reading, and {@code admin} includes them all. */
public enum Role {
    READER,
    MAINTAINER,
    APPROVER,
    ADMIN;

    @JsonValue
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Role> find(String id) {
        return Arrays.stream(values())
                .filter(role -> role.id().equalsIgnoreCase(id))
                .findFirst();
    }

    public static Role parse(@Nullable String id) {
        return find(String.valueOf(id))
                .orElseThrow(() ->
                        Refusal.badRequest((id == null ? "The role is missing" : Spelling.quote(id) + " is not a role")
                                + ". Use one of: " + join(EnumSet.allOf(Role.class)) + "."));
    }

    public static String join(Collection<Role> roles) {
        return roles.stream().sorted().map(Role::id).collect(Collectors.joining(", "));
    }

    public boolean isAmong(Set<Role> held) {
        return held.contains(this) || held.contains(ADMIN) || (this == READER && !held.isEmpty());
    }
}
