package dev.ercs.internal.tables.bundle;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.util.Base64;
import java.util.List;

/** Signs and verifies. A bundle's signature covers the path and bytes of every other file, so it is checked before any is parsed. */
public final class Signatures {
    public static final String FILE = RuleFiles.RULES + "rule-set.sig";

    private static final String ALGORITHM = "Ed25519";
    private static final String BUNDLE = "ercs bundle 1";

    private Signatures() {}

    /** Returns the files with a signature, which replaces any that they had. */
    public static RuleFiles sign(RuleFiles files, PrivateKey key) {
        return files.with(
                FILE,
                (sign(BUNDLE, files.without(FILE).fingerprint(), key) + "\n").getBytes(StandardCharsets.US_ASCII));
    }

    /**
     * Refuses files that none of the keys signed.
     *
     * @throws RuleSetException if they are unsigned or altered
     */
    public static void verify(RuleFiles files, List<PublicKey> trusted) {
        Place place = Place.of(RuleFiles.shortName(FILE));
        if (!files.paths().contains(FILE)) {
            throw place.refusal(
                    "UNSIGNED",
                    "the rule set is not signed, and only signed ones are accepted. Pack it with \"ercs rules pack --sign KEY\".");
        }
        if (!isValid(
                BUNDLE,
                files.without(FILE).fingerprint(),
                new String(files.bytes(FILE), StandardCharsets.US_ASCII),
                trusted)) {
            throw place.refusal(
                    "BAD_SIGNATURE",
                    "the rule set was altered after it was signed, or a key that is not trusted signed it. Get it again from its maintainer.");
        }
    }

    /** Returns the signature of a text in base 64. The purpose keeps it from passing for a signature of something else. */
    public static String sign(String purpose, String text, PrivateKey key) {
        try {
            Signature signer = Signature.getInstance(ALGORITHM);
            signer.initSign(key);
            signer.update(message(purpose, text));
            return Base64.getEncoder().encodeToString(signer.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("This is not an Ed25519 private key.", e);
        }
    }

    public static boolean isValid(String purpose, String text, String signature, List<PublicKey> trusted) {
        return trusted.stream().anyMatch(key -> {
            try {
                Signature verifier = Signature.getInstance(ALGORITHM);
                verifier.initVerify(key);
                verifier.update(message(purpose, text));
                return verifier.verify(Base64.getDecoder().decode(signature.strip()));
            } catch (GeneralSecurityException | IllegalArgumentException malformed) {
                return false;
            }
        });
    }

    private static byte[] message(String purpose, String text) {
        return (purpose + "\n" + text).getBytes(StandardCharsets.UTF_8);
    }
}
