package dev.ercs.server.pages.frame;

import dev.ercs.RuleSetException;
import dev.ercs.internal.rulesets.timeline.UnknownVersionException;
import dev.ercs.internal.rulesets.timeline.VersionUnavailableException;
import dev.ercs.occurrence.InputException;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.StreamFailures;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.web.firewall.RequestRejectedException;
import org.springframework.stereotype.Component;
import org.springframework.web.ErrorResponse;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.thymeleaf.spring6.view.ThymeleafViewResolver;

/** Turns whatever goes wrong on a page into a page; for the script, into a notice. The API's errors pass it by. */
@Component
public final class PageErrors implements HandlerExceptionResolver, Ordered {
    private static final Logger LOG = LoggerFactory.getLogger(PageErrors.class);
    private static final int MOST_CAUSES = 5;

    private final ThymeleafViewResolver views;

    PageErrors(ThymeleafViewResolver views) {
        this.views = views;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        // A program that mistypes a route should get a problem detail, whatever the path.
        if (request.getAttribute(Viewer.ATTRIBUTE) == null
                || (failure instanceof ErrorResponse && !Responses.wantsPage(request))) {
            return null;
        }
        if (response.isCommitted()) {
            // The API's handler breaks the connection, so that half a file cannot pass for a whole one.
            return null;
        }
        // A download that has not begun has set its type and name, and taken the stream.
        Map<String, List<String>> headers = new LinkedHashMap<>();
        response.getHeaderNames().forEach(name -> headers.put(name, List.copyOf(response.getHeaders(name))));
        headers.keySet().removeAll(Set.of(HttpHeaders.CONTENT_DISPOSITION, HttpHeaders.CONTENT_TYPE));
        response.reset();
        headers.forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
        return page(request, response, refusal(failure));
    }

    /** Sends a refusal from a filter, where no view would be resolved. */
    public void send(HttpServletRequest request, HttpServletResponse response, Refusal refusal)
            throws ServletException {
        ModelAndView page = page(request, response, refusal);
        try {
            Objects.requireNonNull(views.resolveViewName(String.valueOf(page.getViewName()), Locale.ENGLISH))
                    .render(page.getModel(), request, response);
        } catch (Exception e) {
            throw new ServletException(e);
        }
    }

    /** Leads to the sign-in page and back. A form that was being sent stays where it is, with what was typed. */
    public void askToSignIn(HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        if (Responses.wantsFragment(request) || !request.getMethod().equals("GET")) {
            send(
                    request,
                    response,
                    new Refusal(
                            HttpStatus.UNAUTHORIZED,
                            "SIGN_IN_REQUIRED",
                            "You are no longer signed in, so nothing was done."));
            return;
        }
        String path = request.getRequestURI().substring(request.getContextPath().length())
                + (request.getQueryString() == null ? "" : "?" + request.getQueryString());
        response.sendRedirect(
                request.getContextPath() + "/sign-in?next=" + URLEncoder.encode(path, StandardCharsets.UTF_8));
    }

    private static ModelAndView page(HttpServletRequest request, HttpServletResponse response, Refusal refusal) {
        response.setStatus(refusal.status().value());
        String title =
                switch (refusal.status()) {
                    case NOT_FOUND -> "Not found";
                    case UNAUTHORIZED -> "Sign in again";
                    case FORBIDDEN -> "Not allowed";
                    case SERVICE_UNAVAILABLE -> "Not available just now";
                    case INTERNAL_SERVER_ERROR -> "Something went wrong";
                    default -> "That did not work";
                };
        return new ModelAndView(
                Responses.wantsFragment(request) ? "problem :: notice" : "problem",
                Map.of(
                        "title",
                        title,
                        "message",
                        refusal.getMessage(),
                        "signIn",
                        refusal.status() == HttpStatus.UNAUTHORIZED));
    }

    private static Refusal refusal(Exception failure) {
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof Refusal refusal) {
            return refusal;
        } else if (failure instanceof InputException) {
            return Refusal.badRequest(message);
        } else if (failure instanceof RuleSetException) {
            return new Refusal(HttpStatus.UNPROCESSABLE_CONTENT, "RULE_SET_FAULTY", message);
        } else if (failure instanceof UnknownVersionException) {
            return Refusal.notFound(message);
        } else if (failure instanceof VersionUnavailableException) {
            return new Refusal(HttpStatus.SERVICE_UNAVAILABLE, "VERSION_UNAVAILABLE", message);
        } else if (failure instanceof ErrorResponse spring) {
            HttpStatus status = HttpStatus.valueOf(spring.getStatusCode().value());
            return new Refusal(status, status.name(), "There is no such page. Check the address, or use the menu.");
        } else if (failure instanceof TypeMismatchException
                || failure instanceof RequestRejectedException
                || failure instanceof InvalidParameterException) {
            return Refusal.badRequest("The request was cut short, or its address is malformed. Try again.");
        }
        Refusal ofStream = StreamFailures.refusal(failure);
        if (ofStream != null) {
            return ofStream;
        }
        LOG.error("A page failed.", withoutMessages(failure));
        return new Refusal(
                HttpStatus.INTERNAL_SERVER_ERROR,
                "INTERNAL_ERROR",
                "This is a fault in the service, not in what you did. Tell whoever runs it; its log has the details.");
    }

    /** Returns the types and places of a failure and its causes. Messages are left out, since one may quote an occurrence. */
    public static Throwable withoutMessages(Throwable failure) {
        Throwable copy = new Throwable(Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MOST_CAUSES)
                .map(cause -> cause.getClass().getName())
                .collect(Collectors.joining(", caused by ")));
        copy.setStackTrace(NestedExceptionUtils.getMostSpecificCause(failure).getStackTrace());
        return copy;
    }
}
