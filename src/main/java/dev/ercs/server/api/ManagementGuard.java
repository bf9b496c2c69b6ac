package dev.ercs.server.api;

import dev.ercs.server.access.Directory;
import dev.ercs.server.common.Refusal;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.filter.OncePerRequestFilter;

/** Runs before sign-in on every route that reads or changes the store. */
final class ManagementGuard extends OncePerRequestFilter {
    private static final Set<String> SAFE_METHODS = Set.of("GET", "HEAD", "OPTIONS");

    private final @Nullable Directory directory;

    ManagementGuard(@Nullable Directory directory) {
        this.directory = directory;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !Route.of(request).manages();
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (directory == null) {
            Problems.send(
                    request,
                    response,
                    Refusal.notFound(
                            "This service runs with --watch, so it only scores: it has no stored versions, accounts or audit trail. Edit the watched folder instead."));
        } else if (!SAFE_METHODS.contains(request.getMethod()) && isFromAnotherSite(request)) {
            Problems.send(
                    request,
                    response,
                    new Refusal(
                            HttpStatus.FORBIDDEN,
                            "CROSS_SITE",
                            "A page of another site may not make changes here. Use this service's own pages, or call it from a program."));
        } else {
            // So that access that was taken away ends here at once, and not at the next poll.
            directory.catchUp();
            chain.doFilter(request, response);
        }
    }

    // A browser adds remembered Basic credentials to any site's request, but it also says where that came from.
    private static boolean isFromAnotherSite(HttpServletRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin");
        }
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        return origin != null && !origin.endsWith("://" + request.getHeader(HttpHeaders.HOST));
    }
}
