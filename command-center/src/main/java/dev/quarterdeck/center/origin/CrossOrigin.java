package dev.quarterdeck.center.origin;

import dev.quarterdeck.center.config.WebOrigin;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.cors.DefaultCorsProcessor;

/** Serves the pages of allowed origins. They prove themselves with a key: no cookie passes in either direction. */
final class CrossOrigin {

    private final List<String> origins;
    private final CorsConfiguration cors = new CorsConfiguration();

    CrossOrigin(List<String> origins) {
        this.origins = origins;
        cors.setAllowedOrigins(origins);
        cors.addAllowedMethod(CorsConfiguration.ALL);
        cors.addAllowedHeader(CorsConfiguration.ALL);
        cors.addExposedHeader(CorsConfiguration.ALL);
        cors.setAllowPrivateNetwork(true);
        cors.setMaxAge(Duration.ofMinutes(10));
    }

    boolean allows(WebOrigin origin) {
        return origins.contains(origin.toString());
    }

    /** Otherwise a browser could hand an allowed page a reply that it cached without the CORS headers. */
    void markAsVarying(HttpServletResponse response) {
        if (!origins.isEmpty()) {
            response.addHeader(HttpHeaders.VARY, HttpHeaders.ORIGIN);
        }
    }

    /** A preflight ends here, since it never carries a credential. */
    void serve(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (new DefaultCorsProcessor().processRequest(cors, request, response)
                && !CorsUtils.isPreFlightRequest(request)) {
            chain.doFilter(new WithoutHeader(request, HttpHeaders.COOKIE), new WithoutCookies(response));
        }
    }

    private static final class WithoutCookies extends HttpServletResponseWrapper {

        WithoutCookies(HttpServletResponse response) {
            super(response);
        }

        @Override
        public void addCookie(Cookie cookie) {}

        @Override
        public void addHeader(String name, String value) {
            if (!HttpHeaders.SET_COOKIE.equalsIgnoreCase(name)) {
                super.addHeader(name, value);
            }
        }

        @Override
        public void setHeader(String name, String value) {
            if (!HttpHeaders.SET_COOKIE.equalsIgnoreCase(name)) {
                super.setHeader(name, value);
            }
        }
    }
}
