package dev.quarterdeck.center.metrics;

import dev.quarterdeck.api.host.OpenTo;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Serves the metrics. They add up all users' work, so they are the administrator's. */
@RestController
@OpenTo(OpenTo.Audience.ADMINISTRATORS)
@ConditionalOnBooleanProperty("quarterdeck.metrics")
final class MetricsRoutes {

    private final Metrics metrics;

    MetricsRoutes(Metrics metrics) {
        this.metrics = metrics;
    }

    @GetMapping("/metrics")
    void metrics(HttpServletResponse response) throws IOException {
        response.setContentType("text/plain;version=0.0.4;charset=utf-8");
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        response.getWriter().write(metrics.scrape());
    }
}
