package dev.ercs.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Calls a running service as one user. Immutable: {@code as}, {@code bearer} and {@code header} return a copy. */
public record Api(URI base, Map<String, String> headers) {
    /** The contract's example, which the shipped rules score X4. */
    public static final String X4 = Json.MAPPER.writeValueAsString(Shipped.x4().build());

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** A whole response. */
    public record Reply(HttpResponse<byte[]> response) {
        public int status() {
            return response.statusCode();
        }

        public String text() {
            return new String(response.body(), StandardCharsets.UTF_8);
        }

        public JsonNode json() {
            return Json.parse(text());
        }

        /** Returns the text at a JSON pointer such as {@code /ruleSet/version}. */
        public String at(String pointer) {
            return json().at(pointer).asString();
        }

        public String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        public Reply expect(int status) {
            assertThat(status()).as("%s answers %s", response.request(), text()).isEqualTo(status);
            return this;
        }

        /** Expects a problem detail with this status and code. */
        public Reply refused(int status, String code) {
            expect(status);
            assertThat(header("Content-Type")).startsWith("application/problem+json");
            assertThat(at("/code")).as(text()).isEqualTo(code);
            assertThat(json().path("status").asInt()).isEqualTo(status);
            return this;
        }
    }

    public Api as(String name, String password) {
        return header(
                "Authorization",
                "Basic "
                        + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(StandardCharsets.UTF_8)));
    }

    public Api bearer(String token) {
        return header("Authorization", "Bearer " + token);
    }

    public Api header(String name, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(name, value);
        return new Api(base, Map.copyOf(more));
    }

    public Reply get(String path) {
        return send("GET", path, null, HttpRequest.BodyPublishers.noBody());
    }

    public Reply post(String path, String json) {
        return call("POST", path, json);
    }

    public Reply post(String path, String type, byte[] body) {
        return send("POST", path, type, HttpRequest.BodyPublishers.ofByteArray(body));
    }

    public Reply call(String method, String path, String json) {
        return send(method, path, "application/json", HttpRequest.BodyPublishers.ofString(json));
    }

    public Reply send(String method, String path, String type, HttpRequest.BodyPublisher body) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(base.resolve(path)).method(method, body).timeout(Duration.ofMinutes(5));
        if (type != null) {
            request.header("Content-Type", type);
        }
        headers.forEach(request::setHeader);
        try {
            return new Reply(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Scores {@link #X4} with a query such as {@code ?version=1.0.0}, or none. */
    public Reply score(String query) {
        return post("/api/v1/ercs/classify" + query, X4);
    }

    /** Scores {@link #X4} as of a day. */
    public Reply scoreOn(String day, String query) {
        return post(
                "/api/v1/ercs/classify" + query,
                Json.MAPPER.writeValueAsString(
                        Shipped.x4().date(LocalDate.parse(day)).build()));
    }

    public Reply upload(byte[] bundle) {
        return post("/api/v1/rule-sets", "application/zip", bundle);
    }

    /** Approves, rejects or withdraws {@code NAME/VERSION}, accepting any warnings. */
    public Reply decide(String version, String decision) {
        return post(
                "/api/v1/rule-sets/" + version + "/" + decision, "{\"reason\": \"A test\", \"acceptWarnings\": true}");
    }
}
