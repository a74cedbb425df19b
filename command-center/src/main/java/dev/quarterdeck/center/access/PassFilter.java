package dev.quarterdeck.center.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.http.Problem;
import dev.quarterdeck.center.http.Requests;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.UriUtils;

/** Finds out who a request comes from. One that shows nothing goes on without a pass; a wrong key ends here. */
final class PassFilter extends OncePerRequestFilter {

    private static final String KEY_HEADER = "X-API-Key";
    private static final String BEARER = "Bearer ";
    private static final String KEY_PARAMETER = "api_key=";
    private static final Set<ProblemException.Kind> CALLERS_FAULT =
            Set.of(ProblemException.Kind.UNAUTHENTICATED, ProblemException.Kind.OVER_LIMIT);

    private final Gate gate;
    private final Cookies cookies;
    private final OpenStreams streams;

    PassFilter(Gate gate, Cookies cookies, OpenStreams streams) {
        this.gate = gate;
        this.cookies = cookies;
        this.streams = streams;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Optional<Pass> pass;
        try {
            pass = identify(request);
        } catch (DataAccessException | ProblemException e) {
            turnAway(e, response);
            return;
        }
        if (pass.isEmpty()) {
            chain.doFilter(request, response);
            return;
        }
        // A cache in front would otherwise keep a user's plot.png for whoever asks next. A route may set its own.
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        SecurityContext context = SecurityContextHolder.createEmptyContext();
        context.setAuthentication(pass.get());
        SecurityContextHolder.setContext(context);
        serve(new IdentifiedRequest(request, pass.get()), response, chain);
    }

    private void turnAway(RuntimeException cause, HttpServletResponse response) throws IOException {
        if (cause instanceof ProblemException problem && CALLERS_FAULT.contains(problem.kind())) {
            Problem.send(problem, response);
            return;
        }
        logger.warn("A credential could not be checked: " + NestedExceptionUtils.getMostSpecificCause(cause));
        Problem.of(503, "The database does not answer, so credentials cannot be checked. Try again shortly.")
                .send(response);
    }

    private Optional<Pass> identify(HttpServletRequest request) {
        if (gate.isOpen()) {
            return Optional.of(gate.openPass());
        }
        return Optional.ofNullable(request.getHeader(KEY_HEADER))
                .filter(key -> !key.isBlank())
                .or(() -> keyOfSocket(request))
                .map(key -> gate.withKey(key, Addresses.of(request)))
                .or(() -> cookies.read(Cookies.Name.SIGN_IN, request).flatMap(gate::withCookie))
                // Last, because a proxy in front may send a bearer token of its own with a browser's requests.
                .or(() -> bearerToken(request).map(key -> gate.withKey(key, Addresses.of(request))));
    }

    private static Optional<String> bearerToken(HttpServletRequest request) {
        return Optional.ofNullable(request.getHeader(HttpHeaders.AUTHORIZATION))
                .filter(header -> header.regionMatches(true, 0, BEARER, 0, BEARER.length()))
                .filter(header -> !OpenRoutes.servesSignIn(request))
                .map(header -> header.substring(BEARER.length()));
    }

    /** An event stream waits on its request's thread, and ends when that is interrupted. Other replies finish. */
    private void serve(IdentifiedRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Thread thread = Thread.currentThread();
        OpenStreams.Watch watch = streams.watch(request.pass, () -> {
            if (requireNonNullElse(response.getContentType(), "").startsWith("text/event-stream")) {
                thread.interrupt();
            }
        });
        try (watch) {
            chain.doFilter(request, response);
        }
    }

    /** A browser cannot give a WebSocket a header. Everywhere else a key in the URL counts for nothing. */
    private static Optional<String> keyOfSocket(HttpServletRequest request) {
        if (!Requests.route(request).startsWith("/ws/")
                || !"websocket".equalsIgnoreCase(request.getHeader(HttpHeaders.UPGRADE))) {
            return Optional.empty();
        }
        try {
            return Arrays.stream(
                            requireNonNullElse(request.getQueryString(), "").split("&"))
                    .filter(pair -> pair.startsWith(KEY_PARAMETER))
                    .findFirst()
                    .map(pair -> UriUtils.decode(pair.substring(KEY_PARAMETER.length()), UTF_8));
        } catch (IllegalArgumentException e) {
            throw ProblemException.unauthenticated("api_key cannot be decoded. Percent-encode it.");
        }
    }

    /** Hands the pass on to sockets, and hides the key from them, since a socket that fails is logged with its URL. */
    private static final class IdentifiedRequest extends HttpServletRequestWrapper {
        private final Pass pass;

        IdentifiedRequest(HttpServletRequest request, Pass pass) {
            super(request);
            this.pass = pass;
        }

        @Override
        public Pass getUserPrincipal() {
            return pass;
        }

        @Override
        public @Nullable String getQueryString() {
            String query = super.getQueryString();
            return query == null || !query.contains(KEY_PARAMETER)
                    ? query
                    : Arrays.stream(query.split("&"))
                            .filter(pair -> !pair.startsWith(KEY_PARAMETER))
                            .collect(Collectors.joining("&"));
        }
    }
}
