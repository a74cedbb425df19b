package dev.quarterdeck.center.http;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Gives each request an id and a limit on its body, and each reply the page's protective headers. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 1)
final class RequestFilter extends OncePerRequestFilter {

    static final String ID_HEADER = "X-Request-Id";

    private static final Logger LOG = LoggerFactory.getLogger(RequestFilter.class);
    private static final Pattern CLIENT_ID = Pattern.compile("[\\w.-]{1,64}");
    private static final Pattern SESSION_ROUTE = Pattern.compile("/api/sessions/([\\w-]{1,128})");
    private static final String POLICY = "default-src 'self'; script-src 'self'; style-src 'self' 'unsafe-inline';"
            + " img-src 'self' data: blob:; frame-src 'self'; object-src 'none'; base-uri 'none'; form-action 'none';"
            + " frame-ancestors 'none'";

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String sent = requireNonNullElse(request.getHeader(ID_HEADER), "");
        String id = CLIENT_ID.matcher(sent).matches()
                ? sent
                : HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
        response.setHeader(ID_HEADER, id);
        response.setHeader("Content-Security-Policy", POLICY);
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Referrer-Policy", "same-origin");
        response.setHeader("Cross-Origin-Resource-Policy", "same-origin");
        MDC.put("request_id", id);
        Matcher session = SESSION_ROUTE.matcher(Requests.route(request));
        if (session.lookingAt()) {
            MDC.put("session_id", session.group(1));
        }
        try {
            chain.doFilter(new LimitedRequest(request), response);
            // The page and health probes read all the time; changes and refusals are what someone looks for later.
            if (!request.getMethod().equals("GET") || response.getStatus() >= 400) {
                LOG.info("{} {} {}", request.getMethod(), request.getRequestURI(), response.getStatus());
            }
        } finally {
            MDC.clear();
        }
    }
}
