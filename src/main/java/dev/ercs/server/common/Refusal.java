package dev.ercs.server.common;

import dev.ercs.RuleProblem;
import java.util.List;
import org.springframework.http.HttpStatus;

/** Something was not done, for a reason that the caller can act on. The message gives the reason, then the cure. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final HttpStatus status;
    private final String code;
    private final List<RuleProblem> problems;

    public Refusal(HttpStatus status, String code, String message) {
        this(status, code, message, List.of());
    }

    public Refusal(HttpStatus status, String code, String message, List<RuleProblem> problems) {
        super(message, null, false, false);
        this.status = status;
        this.code = code;
        this.problems = List.copyOf(problems);
    }

    public static Refusal badRequest(String message) {
        return new Refusal(HttpStatus.BAD_REQUEST, "BAD_REQUEST", message);
    }

    public static Refusal notFound(String message) {
        return new Refusal(HttpStatus.NOT_FOUND, "NOT_FOUND", message);
    }

    public static Refusal conflict(String code, String message) {
        return new Refusal(HttpStatus.CONFLICT, code, message);
    }

    /** Returns the refusal to start as the service was set up. */
    public static Refusal setup(String message) {
        return new Refusal(HttpStatus.INTERNAL_SERVER_ERROR, "BAD_SETUP", message);
    }

    public HttpStatus status() {
        return status;
    }

    /** Returns a stable name to script against. */
    public String code() {
        return code;
    }

    /** Returns the places in a rule set that the refusal is about. */
    public List<RuleProblem> problems() {
        return problems;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
