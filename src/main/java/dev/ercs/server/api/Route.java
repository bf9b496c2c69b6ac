package dev.ercs.server.api;

import dev.ercs.Scheme;
import jakarta.servlet.http.HttpServletRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The kinds of route, which decide who may call one and how much they may send. */
enum Route {
    /** Scores one occurrence, or describes a scheme. */
    SCORING,
    /** Scores a file. */
    SCORING_FILE,
    METRICS,
    /** Health and the API's description. */
    PUBLIC,
    /** Lists rule sets, or takes a bundle. */
    RULE_SETS,
    /** Every other route of the API. */
    MANAGEMENT,
    /** Not the API's. */
    PAGE;

    private static final Map<String, Route> FIXED = new HashMap<>();
    private static final List<String> PUBLIC_PREFIXES = List.of("/actuator/health/", "/v3/api-docs", "/swagger-ui");

    static {
        for (Scheme scheme : Scheme.values()) {
            String base = "/api/v1/" + scheme.id();
            FIXED.put(base + "/classify", SCORING);
            FIXED.put(base + "/scheme", SCORING);
            FIXED.put(base + "/classify/batch", SCORING_FILE);
            FIXED.put(base + "/report", SCORING_FILE);
        }
        FIXED.put("/api/v1/rule-sets", RULE_SETS);
        FIXED.put("/actuator/health", PUBLIC);
        FIXED.put("/actuator/prometheus", METRICS);
    }

    static Route of(HttpServletRequest request) {
        // Decoded and normalised, unlike the URI.
        String path = request.getPathInfo() == null
                ? request.getServletPath()
                : request.getServletPath() + request.getPathInfo();
        Route fixed = FIXED.get(path);
        if (fixed != null) {
            return fixed;
        }
        if (PUBLIC_PREFIXES.stream().anyMatch(path::startsWith)) {
            return PUBLIC;
        }
        return path.startsWith("/api/") || path.startsWith("/actuator/") || path.equals("/actuator")
                ? MANAGEMENT
                : PAGE;
    }

    boolean scores() {
        return this == SCORING || this == SCORING_FILE;
    }

    boolean manages() {
        return this == RULE_SETS || this == MANAGEMENT;
    }
}
