package dev.quarterdeck.center.http;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.json.Json;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** An RFC 9457 problem. {@code error} repeats {@code detail} for clients that look for that name. */
public record Problem(String type, String title, int status, String detail, String error) {

    public static Problem of(int status, String detail) {
        HttpStatus known = HttpStatus.resolve(status);
        return new Problem("about:blank", known == null ? "Error" : known.getReasonPhrase(), status, detail, detail);
    }

    static Problem of(ProblemException problem) {
        int status = switch (problem.kind()) {
            case INVALID -> 400;
            case UNAUTHENTICATED -> 401;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case CONFLICT -> 409;
            case TOO_LARGE -> 413;
            case OVER_LIMIT -> 429;
            case UNAVAILABLE -> 503;
            case NO_SPACE -> 507;
        };
        return of(status, problem.getMessage());
    }

    /** Replies as a route that threw this would. It is for filters, whose exceptions no handler sees. */
    public static void send(ProblemException problem, HttpServletResponse response) throws IOException {
        addRetryAfter(problem, response);
        of(problem).send(response);
    }

    static void addRetryAfter(ProblemException problem, HttpServletResponse response) {
        problem.retryAfter()
                .ifPresent(wait -> response.setHeader(HttpHeaders.RETRY_AFTER, Long.toString(wait.toSeconds() + 1)));
    }

    /** Replies with this problem whatever the request accepts, in place of anything not yet sent. */
    public void send(HttpServletResponse response) throws IOException {
        byte[] body = Json.MAPPER.writeValueAsBytes(this);
        response.resetBuffer();
        response.setStatus(status);
        if (status == HttpStatus.UNAUTHORIZED.value()) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "ApiKey realm=\"Quarterdeck\"");
        }
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
        response.flushBuffer();
    }
}
