package dev.quarterdeck.center.http;

import dev.quarterdeck.api.ProblemException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.util.DisconnectedClientHelper;

/** Answers every failed route with a problem. */
@RestControllerAdvice
final class ProblemHandler {

    private static final Logger LOG = LoggerFactory.getLogger(ProblemHandler.class);

    @ExceptionHandler
    void handle(Exception failure, HttpServletRequest request, HttpServletResponse response) throws Exception {
        if (response.isCommitted()) {
            if (DisconnectedClientHelper.isClientDisconnectedException(failure)) {
                LOG.info("The client hung up on {}", request.getRequestURI());
                return;
            }
            // Tomcat logs it and breaks the connection, so that half a reply cannot pass for a whole one.
            throw failure;
        }
        Problem problem = Problems.describe(failure, request).orElseGet(() -> {
            LOG.error("{} {} failed", request.getMethod(), request.getRequestURI(), failure);
            return Problem.of(
                    500,
                    "The server failed unexpectedly. Its log, in the workspace's logs folder, has the cause"
                            + " under request " + response.getHeader(RequestFilter.ID_HEADER) + ".");
        });
        if (failure instanceof ErrorResponse error) {
            error.getHeaders().toSingleValueMap().forEach(response::setHeader);
        } else if (failure instanceof ProblemException refusal) {
            Problem.addRetryAfter(refusal, response);
        }
        try {
            problem.send(response);
        } catch (IOException e) {
            LOG.debug("The client hung up before it was told: {}", problem.detail());
        }
    }
}
