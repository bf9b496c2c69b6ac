package dev.ercs.server.access;

import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Role;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AbstractAuthenticationToken;
import org.springframework.security.core.authority.SimpleGrantedAuthority;

/** A successful sign-in of any kind. Its principal is the {@link Actor}. */
public final class SignedIn extends AbstractAuthenticationToken {
    private static final long serialVersionUID = 1L;

    private final Actor actor;

    public SignedIn(Actor actor) {
        super(Arrays.stream(Role.values())
                .filter(actor::has)
                .map(role -> new SimpleGrantedAuthority("ROLE_" + role.name()))
                .toList());
        this.actor = actor;
        super.setAuthenticated(true);
    }

    @Override
    public Actor getPrincipal() {
        return actor;
    }

    @Override
    public String getName() {
        return actor.name();
    }

    @Override
    public @Nullable Object getCredentials() {
        return null;
    }
}
