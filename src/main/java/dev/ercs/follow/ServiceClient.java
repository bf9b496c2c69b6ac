package dev.ercs.follow;

import dev.ercs.RuleSetId;
import dev.ercs.internal.tables.bundle.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/** Fetches from the central service. It uses HttpURLConnection, since Java 17's HttpClient has threads and no way to close them. */
final class ServiceClient {
    private static final int CONNECT_MILLIS = 5_000;
    private static final int READ_MILLIS = 30_000;
    private static final int LONGEST_ERROR = 20_000;
    private static final Duration LONGEST_DOWNLOAD = Duration.ofMinutes(5);
    private static final Set<String> BROKEN_VERSION =
            Set.of("VERSION_UNAVAILABLE", "BUNDLE_DAMAGED", "RULE_SET_FAULTY");

    /** A response's body, and the tag by which to ask whether it has changed. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Fetched(byte[] body, @Nullable String tag) {}

    private final String base;
    private final @Nullable String token;

    ServiceClient(URI service, @Nullable String token) {
        this.base = service.toString().replaceAll("/+$", "") + "/api/v1/deployment";
        this.token = token;
    }

    /** Returns the signed state, or null if it still has that tag. */
    @Nullable
    Fetched state(@Nullable String tag) {
        return get(base, tag);
    }

    byte[] bundle(RuleSetId id) {
        return Objects.requireNonNull(get(base + "/" + id.name() + "/" + id.version() + "?tablesOnly=true", null))
                .body();
    }

    private @Nullable Fetched get(String url, @Nullable String tag) {
        try {
            HttpURLConnection connection =
                    (HttpURLConnection) URI.create(url).toURL().openConnection();
            connection.setConnectTimeout(CONNECT_MILLIS);
            connection.setReadTimeout(READ_MILLIS);
            // A redirect would take the token to another address.
            connection.setInstanceFollowRedirects(false);
            connection.setRequestProperty("Accept", "*/*");
            if (token != null) {
                connection.setRequestProperty("Authorization", "Bearer " + token);
            }
            if (tag != null) {
                connection.setRequestProperty("If-None-Match", tag);
            }
            int status = connection.getResponseCode();
            if (status != HttpURLConnection.HTTP_OK && (status != HttpURLConnection.HTTP_NOT_MODIFIED || tag == null)) {
                JsonNode problem = problem(connection);
                String detail = problem.path("detail").asString("Check the address and the token.");
                throw new FollowException(
                        url + " answered " + status + ". " + detail.replaceAll("\\p{Cc}", " "),
                        null,
                        BROKEN_VERSION.contains(problem.path("code").asString("")));
            }
            try (InputStream body = connection.getInputStream()) {
                return status == HttpURLConnection.HTTP_OK
                        ? new Fetched(read(body), connection.getHeaderField("ETag"))
                        : null;
            }
        } catch (IOException e) {
            throw new FollowException(
                    url + " cannot be reached (" + e.getMessage() + "). Check the address, and that the service runs.",
                    e);
        }
    }

    private static byte[] read(InputStream body) throws IOException {
        long deadline = System.nanoTime() + LONGEST_DOWNLOAD.toNanos();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        byte[] buffer = new byte[Limits.MEGABYTE / 64];
        for (int read = body.read(buffer); read >= 0; read = body.read(buffer)) {
            bytes.write(buffer, 0, read);
            if (bytes.size() > Limits.BUNDLE_BYTES || System.nanoTime() - deadline > 0) {
                throw new IOException("its answer is too long or too slow");
            }
        }
        return bytes.toByteArray();
    }

    private static JsonNode problem(HttpURLConnection connection) throws IOException {
        try (InputStream error = connection.getErrorStream()) {
            return error == null
                    ? MissingNode.getInstance()
                    : JsonMapper.shared().readTree(error.readNBytes(LONGEST_ERROR));
        } catch (JacksonException notAProblemDetail) {
            return MissingNode.getInstance();
        }
    }
}
