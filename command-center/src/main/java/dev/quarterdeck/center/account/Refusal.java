package dev.quarterdeck.center.account;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.center.http.Problem;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import org.springframework.http.HttpHeaders;

/** A request that is turned away because of who makes it, or how often. */
public final class Refusal extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final int status;
    private final long retrySeconds;

    private Refusal(int status, String message, long retrySeconds) {
        super(message, null, false, false);
        this.status = status;
        this.retrySeconds = retrySeconds;
    }

    public static Refusal unauthenticated(String message) {
        return new Refusal(401, message, 0);
    }

    public static Refusal forbidden(String message) {
        return new Refusal(403, message, 0);
    }

    public static Refusal tooMany(Duration wait) {
        long minutes = wait.toMinutes() + 1;
        return new Refusal(
                429,
                "There were too many attempts. Try again in " + (minutes == 1 ? "a minute." : minutes + " minutes."),
                wait.toSeconds() + 1);
    }

    public void send(HttpServletResponse response) throws IOException {
        if (status == 401) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "ApiKey realm=\"Quarterdeck\"");
        }
        if (retrySeconds > 0) {
            response.setHeader(HttpHeaders.RETRY_AFTER, Long.toString(retrySeconds));
        }
        Problem.of(status, requireNonNull(getMessage())).send(response);
    }
}
