package dev.ercs.server.api;

import dev.ercs.server.common.Settings;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/** Whether scoring needs no sign-in. It goes by the address that the service is bound to, never by what a request says. */
public record ScoringAccess(boolean open) {
    /** {@code bound} is null when the service listens on every address. */
    public static ScoringAccess of(Settings settings, @Nullable InetAddress bound) {
        Boolean told = settings.openScoring();
        return new ScoringAccess(told != null ? told : bound != null && bound.isLoopbackAddress());
    }
}
