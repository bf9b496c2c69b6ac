package dev.ercs.server.access;

import dev.ercs.server.common.Refusal;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.security.crypto.bcrypt.BCrypt;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.DelegatingPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;

/** Hashes and checks passwords. A stored hash names its method, so a later release can add a stronger one. */
final class Passwords {
    private static final int FEWEST_CHARACTERS = 8;
    private static final int MOST_BYTES = 72;
    private static final PasswordEncoder ENCODER =
            new DelegatingPasswordEncoder("bcrypt", Map.of("bcrypt", new BCryptPasswordEncoder()));

    /** A hash of no known password, which takes as long to check as a real one, and no time to make. */
    static final String DECOY = "{bcrypt}" + BCrypt.gensalt() + ".".repeat(31);

    private Passwords() {}

    static String hash(@Nullable String password) {
        if (password == null || password.length() < FEWEST_CHARACTERS || isTooLong(password)) {
            throw Refusal.badRequest("A password needs at least " + FEWEST_CHARACTERS + " characters, and at most "
                    + MOST_BYTES + " bytes. Choose another.");
        }
        return Objects.requireNonNull(ENCODER.encode(password));
    }

    static boolean matches(String password, String hash) {
        return !isTooLong(password) && ENCODER.matches(password, hash);
    }

    // bcrypt would ignore the rest.
    private static boolean isTooLong(String password) {
        return password.getBytes(StandardCharsets.UTF_8).length > MOST_BYTES;
    }
}
