package dev.ercs.server.api;

import dev.ercs.internal.terms.Spelling;
import dev.ercs.server.common.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.Collectors;
import org.springframework.http.HttpStatus;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.json.JsonMapper;

/** Reads and writes JSON bodies, whatever type the client declared. Reading never rounds, coerces or picks between duplicates. */
final class JsonBodies {
    static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            // Otherwise a merge's "appliesFrom": 20260314 would be read as a count of days.
            .defaultLeniency(false)
            .build();

    private JsonBodies() {}

    static <T> T read(HttpServletRequest request, Class<T> type) throws IOException {
        byte[] body = request.getInputStream().readAllBytes();
        try {
            T value = MAPPER.readValue(body, type);
            if (value == null) {
                throw Refusal.badRequest("The body is null. Send one JSON object.");
            }
            return value;
        } catch (UnrecognizedPropertyException e) {
            throw Refusal.badRequest(Spelling.quote(e.getPropertyName()) + " is not a field here. Use: "
                    + e.getKnownPropertyIds().stream()
                            .map(String::valueOf)
                            .sorted()
                            .collect(Collectors.joining(", ")) + ".");
        } catch (JacksonException e) {
            throw Refusal.badRequest(describe(e, body.length == 0));
        }
    }

    private static String describe(JacksonException e, boolean empty) {
        if (e instanceof DatabindException && !e.getPath().isEmpty()) {
            String field = e.getPath().stream()
                    .map(step -> Objects.toString(step.getPropertyName(), Integer.toString(step.getIndex())))
                    .collect(Collectors.joining("."));
            return "The field " + Spelling.quote(field)
                    + " has the wrong kind of value. Write dates as \"2026-03-14\", counts as whole numbers,"
                    + " and yes or no as true or false. /swagger-ui.html shows each field.";
        }
        String place = empty || e.getLocation() == null
                ? ""
                : " (line " + e.getLocation().getLineNr() + ", column "
                        + e.getLocation().getColumnNr() + ")";
        return (empty ? "The body is empty" : "The body is not one valid JSON object") + place
                + ". Send one JSON object, with each field once.";
    }

    static void write(HttpServletResponse response, HttpStatus status, String type, Object value) throws IOException {
        byte[] body = MAPPER.writeValueAsBytes(value);
        response.setStatus(status.value());
        response.setContentType(type);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }
}
