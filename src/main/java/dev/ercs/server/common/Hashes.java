package dev.ercs.server.common;

import dev.ercs.internal.tables.bundle.Sha256;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Hashes of texts, and random secrets. */
public final class Hashes {
    private static final SecureRandom RANDOM = new SecureRandom();

    private Hashes() {}

    public static String sha256(String text) {
        return Sha256.plain(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Returns random bytes in hex, which is safe in any shell and header. */
    public static String secret(int bytes) {
        byte[] secret = new byte[bytes];
        RANDOM.nextBytes(secret);
        return HexFormat.of().formatHex(secret);
    }
}
