package dev.quarterdeck.center.access;

import dev.quarterdeck.center.account.Refusal;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.core.annotation.Order;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** Answers a route's refusal, ahead of the handler for all other failures. */
@RestControllerAdvice
@Order(0)
final class RefusalHandler {

    @ExceptionHandler
    void handle(Refusal refusal, HttpServletResponse response) throws IOException {
        refusal.send(response);
    }
}
