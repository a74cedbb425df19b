package dev.quarterdeck.center.http;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Hugging Face shows a Space in a frame. There a browser withholds the sign-in cookie, and the page would refuse to be
 * shown, so the frame gets a link instead.
 */
@Component
@ConditionalOnBooleanProperty("quarterdeck.space")
@Order(Ordered.HIGHEST_PRECEDENCE + 3)
final class SpaceFrame extends OncePerRequestFilter {

    private static final String LINK = """
            <!doctype html>
            <html lang="en">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="color-scheme" content="light dark">
            <title>Quarterdeck</title>
            <body style="font: 1.125rem system-ui; display: grid; place-content: center; height: 90vh">
            <a href="./" target="_blank">Open Quarterdeck in its own tab</a>
            """;

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !Requests.route(request).equals("/") || !"iframe".equals(request.getHeader("Sec-Fetch-Dest"));
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        response.setHeader(
                "Content-Security-Policy",
                "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors https://huggingface.co");
        response.setHeader("Cross-Origin-Resource-Policy", "cross-origin");
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        response.setContentType("text/html;charset=utf-8");
        response.getWriter().write(LINK);
    }
}
