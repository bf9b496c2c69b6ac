package dev.ercs.server.api.description;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springdoc.webmvc.api.OpenApiResource;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/**
 * Keeps the released names of the schemas in the OpenAPI document. Springdoc names a schema after its Java type, and a
 * generated client names its classes after the schemas, so moving a type would break that client's users.
 */
@ControllerAdvice(assignableTypes = OpenApiResource.class)
class ReleasedNames implements ResponseBodyAdvice<byte[]> {
    private static final Map<String, String> RELEASED_PACKAGES = Map.of(
            "dev.ercs.internal.files.", "dev.ercs.files.",
            "dev.ercs.internal.rulesets.diff.", "dev.ercs.ruleset.diff.",
            "dev.ercs.internal.rulesets.timeline.", "dev.ercs.ruleset.versions.",
            "dev.ercs.server.reviews.", "dev.ercs.server.rules.",
            "dev.ercs.server.versions.", "dev.ercs.server.rules.");

    @Override
    public boolean supports(MethodParameter returned, Class<? extends HttpMessageConverter<?>> converter) {
        return returned.getParameterType() == byte[].class;
    }

    @Override
    public byte @Nullable [] beforeBodyWrite(
            byte @Nullable [] body,
            MethodParameter returned,
            MediaType type,
            Class<? extends HttpMessageConverter<?>> converter,
            ServerHttpRequest request,
            ServerHttpResponse response) {
        if (body == null) {
            return null;
        }
        String document = new String(body, StandardCharsets.UTF_8);
        for (Map.Entry<String, String> moved : RELEASED_PACKAGES.entrySet()) {
            document = document.replace(moved.getKey(), moved.getValue());
        }
        return document.getBytes(StandardCharsets.UTF_8);
    }
}
