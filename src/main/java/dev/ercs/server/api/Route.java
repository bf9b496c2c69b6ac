package dev.ercs.server.api;

import dev.ercs.internal.scheme.questions.NameChecks;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;

/** The kinds of route, which decide who may call one and how much they may send. */
enum Route {
    /** Scores one occurrence, or describes a scheme. */
    SCORING,
    /** Scores a file. */
    SCORING_FILE,
    /** Draws or scores {@code <ercs-form>}. */
    FORM,
    METRICS,
    /** Health, the API's description and the form's script. */
    PUBLIC,
    /** Lists rule sets, or takes a bundle. */
    RULE_SETS,
    /** Every other route of the API. */
    MANAGEMENT,
    /** Not the API's. */
    PAGE;

    private static final Map<String, Route> FIXED = Map.of(
            "/api/v1/schemes",
            SCORING,
            "/api/v1/rule-sets",
            RULE_SETS,
            "/actuator/health",
            PUBLIC,
            "/actuator/prometheus",
            METRICS);
    private static final Map<String, Route> OF_A_SCHEME = Map.of(
            "classify",
            SCORING,
            "scheme",
            SCORING,
            "classify/batch",
            SCORING_FILE,
            "classify/into",
            SCORING_FILE,
            "report",
            SCORING_FILE);
    private static final String API = "/api/v1/";
    // Each has a slash or a dot after its first name, so none starts the address of a scheme's page.
    private static final List<String> PUBLIC_PREFIXES =
            List.of("/actuator/health/", "/v3/api-docs", "/swagger-ui/", "/swagger-ui.html");

    static Route of(HttpServletRequest request) {
        // Decoded and normalised, unlike the URI.
        String path = request.getPathInfo() == null
                ? request.getServletPath()
                : request.getServletPath() + request.getPathInfo();
        int slash = path.startsWith(API) ? path.indexOf('/', API.length()) : -1;
        // No scheme can have the name of another route, so these never open one up.
        Route fixed = slash < 0 || NameChecks.isTakenByService(path.substring(API.length(), slash))
                ? FIXED.get(path)
                : OF_A_SCHEME.get(path.substring(slash + 1));
        if (fixed != null) {
            return fixed;
        }
        if (path.startsWith("/embed/")) {
            return path.equals("/embed/ercs-form.js") ? PUBLIC : FORM;
        }
        if (PUBLIC_PREFIXES.stream().anyMatch(path::startsWith)) {
            return PUBLIC;
        }
        return path.startsWith("/api/") || path.startsWith("/actuator/") || path.equals("/actuator")
                ? MANAGEMENT
                : PAGE;
    }

    boolean scores() {
        return this == SCORING || this == SCORING_FILE || this == FORM;
    }

    boolean manages() {
        return this == RULE_SETS || this == MANAGEMENT;
    }
}
