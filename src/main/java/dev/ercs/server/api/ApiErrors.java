package dev.ercs.server.api;

import dev.ercs.RuleSetException;
import dev.ercs.internal.rulesets.timeline.UnknownVersionException;
import dev.ercs.internal.rulesets.timeline.VersionUnavailableException;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.occurrence.InputException;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.StreamFailures;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.web.firewall.RequestRejectedException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;

/** Turns whatever a route throws into a problem detail. */
@RestControllerAdvice
class ApiErrors {
    private static final Logger LOG = LoggerFactory.getLogger(ApiErrors.class);
    private static final int MOST_CAUSES = 5;

    @ExceptionHandler(Exception.class)
    void handle(Exception failure, HttpServletRequest request, HttpServletResponse response) throws IOException {
        Refusal refusal = refusal(failure, request);
        if (response.isCommitted()) {
            // Throwing breaks the connection, so that the client cannot take half a result for a whole one.
            throw new IOException("The response was cut short: " + refusal.code());
        }
        response.resetBuffer();
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, null);
        if (failure instanceof ErrorResponse spring) {
            spring.getHeaders().forEach((name, values) -> response.setHeader(name, String.join(", ", values)));
        }
        Problems.send(request, response, refusal);
    }

    private static Refusal refusal(Exception failure, HttpServletRequest request) {
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof Refusal refusal) {
            return refusal;
        }
        if (failure instanceof RuleSetException faults) {
            return new Refusal(
                    HttpStatus.UNPROCESSABLE_CONTENT,
                    "RULE_SET_FAULTY",
                    "The rule set cannot be used. \"problems\" has each fault, with its place and cure.",
                    faults.problems());
        }
        if (failure instanceof InputException) {
            return new Refusal(HttpStatus.BAD_REQUEST, "UNREADABLE_INPUT", message);
        }
        if (failure instanceof UnknownVersionException) {
            return new Refusal(HttpStatus.NOT_FOUND, "UNKNOWN_RULE_SET", message);
        }
        if (failure instanceof VersionUnavailableException) {
            return new Refusal(HttpStatus.SERVICE_UNAVAILABLE, "VERSION_UNAVAILABLE", message);
        }
        if (failure instanceof MethodArgumentTypeMismatchException wrong) {
            return Refusal.badRequest("The parameter " + wrong.getName() + " cannot be "
                    + Spelling.quote(String.valueOf(wrong.getValue())) + ". /swagger-ui.html shows what it takes.");
        }
        if (failure instanceof ErrorResponse spring) {
            HttpStatus status = HttpStatus.valueOf(spring.getStatusCode().value());
            return new Refusal(
                    status,
                    status.name(),
                    (status == HttpStatus.NOT_FOUND
                                    ? "There is no such route."
                                    : spring.getBody().getDetail()) + " /swagger-ui.html lists the routes.");
        }
        if (failure instanceof RequestRejectedException || failure instanceof InvalidParameterException) {
            return Refusal.badRequest(
                    "The request is cut short, or its query or headers are malformed. Check them, and send it again.");
        }
        Refusal ofStream = StreamFailures.refusal(failure);
        if (ofStream != null) {
            return ofStream;
        }
        LOG.error("A request failed.", Route.of(request).manages() ? failure : withoutMessages(failure, MOST_CAUSES));
        return new Refusal(
                HttpStatus.INTERNAL_SERVER_ERROR,
                "INTERNAL_ERROR",
                "This is a fault in the service, not in your request. Its log has the details.");
    }

    // A message may quote the occurrence.
    private static Throwable withoutMessages(Throwable failure, int depth) {
        Throwable cause = failure.getCause();
        Throwable copy = new Throwable(
                failure.getClass().getName(), cause == null || depth == 0 ? null : withoutMessages(cause, depth - 1));
        copy.setStackTrace(failure.getStackTrace());
        return copy;
    }
}
