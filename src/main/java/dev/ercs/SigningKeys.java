package dev.ercs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Ed25519 keys for signing bundles, as PEM text. OpenSSL reads and writes the same form. */
public final class SigningKeys {
    private static final String ALGORITHM = "Ed25519";
    private static final String PUBLIC = "PUBLIC KEY";
    private static final String PRIVATE = "PRIVATE KEY";
    private static final int LONGEST_FILE = 10_000;

    private SigningKeys() {}

    /** Returns a new pair of keys. */
    public static KeyPair generate() {
        try {
            return KeyPairGenerator.getInstance(ALGORITHM).generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java runtime lacks Ed25519. Add the module jdk.crypto.ec.", e);
        }
    }

    /** Returns a public or private key as PEM text. */
    public static String toPem(Key key) {
        String label = key instanceof PrivateKey ? PRIVATE : PUBLIC;
        return "-----BEGIN " + label + "-----\n" + Base64.getEncoder().encodeToString(key.getEncoded()) + "\n-----END "
                + label + "-----\n";
    }

    /**
     * Reads a public key from a file.
     *
     * @throws IllegalArgumentException if the file cannot be read or holds no such key
     */
    public static PublicKey readPublic(Path file) {
        return parsePublic(text(file), file.toString());
    }

    /**
     * Reads a public key from PEM text.
     *
     * @param source what a message calls the text
     * @throws IllegalArgumentException if it holds no such key
     */
    public static PublicKey parsePublic(String pem, String source) {
        try {
            return KeyFactory.getInstance(ALGORITHM).generatePublic(new X509EncodedKeySpec(body(pem, PUBLIC)));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    source + " holds no Ed25519 public key. Name the .pub file that \"ercs rules keygen\" wrote.", e);
        }
    }

    /**
     * Reads a private key from a file.
     *
     * @throws IllegalArgumentException if the file cannot be read or holds no such key
     */
    public static PrivateKey readPrivate(Path file) {
        String pem = text(file);
        try {
            return KeyFactory.getInstance(ALGORITHM).generatePrivate(new PKCS8EncodedKeySpec(body(pem, PRIVATE)));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    file + " holds no Ed25519 private key. Name the .key file that \"ercs rules keygen\" wrote.", e);
        }
    }

    private static String text(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(LONGEST_FILE), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "The key " + file + " cannot be read. Check its name and its permissions.", e);
        }
    }

    private static byte[] body(String pem, String label) {
        Matcher block =
                Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END").matcher(pem);
        return Base64.getMimeDecoder().decode(block.find() ? block.group(1) : "");
    }
}
