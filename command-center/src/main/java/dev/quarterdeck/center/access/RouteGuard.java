package dev.quarterdeck.center.access;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.center.account.Callers;
import dev.quarterdeck.center.http.Problem;
import dev.quarterdeck.center.session.SessionOwners;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.PathContainer.PathSegment;
import org.springframework.web.cors.PreFlightRequestHandler;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.socket.server.support.WebSocketHttpRequestHandler;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * Stands before every route and every WebSocket's handshake. What is below a session is its owner's alone, and all else
 * is the administrators' unless it says otherwise with {@link OpenTo}.
 */
final class RouteGuard implements HandlerInterceptor {

    /** Not {@code /api/sessions/import}: the route must take the segment as a variable, of any name. */
    private static final Pattern SESSION_ROUTE = Pattern.compile("/api/sessions/[{*].*");

    private static final String NOTICES_SOCKET = "/ws/events";
    private static final Pattern SESSION_SOCKET = Pattern.compile("(?s)/ws/(chat|sessions)/.*");

    /** The place of the session's id among the segments, in both kinds of path. */
    private static final int ID_SEGMENT = 2;

    private final Callers callers;
    private final SessionOwners owners;

    RouteGuard(Callers callers, SessionOwners owners) {
        this.callers = callers;
        this.owners = owners;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws IOException {
        if (handler instanceof ResourceHttpRequestHandler
                || handler instanceof ParameterizableViewController
                || onlyListsMethods(handler)) {
            return true;
        }
        PathContainer path =
                ServletRequestPathUtils.getParsedRequestPath(request).pathWithinApplication();
        boolean socket = handler instanceof WebSocketHttpRequestHandler;
        Optional<String> session = socket ? sessionOfSocket(path) : sessionOfRoute(request, path);
        try {
            session.ifPresent(id -> owners.requireOwn(callers.current().id(), id));
        } catch (ProblemException missing) {
            // Sent from here, because what a handshake throws does not reach the routes' handler of problems.
            Problem.of(404, missing.getMessage()).send(response);
            return false;
        }

        boolean forUsers = session.isPresent() || (socket && asRouted(path).equals(NOTICES_SOCKET));
        boolean allowed =
                switch (declared(handler).orElse(forUsers ? OpenTo.Audience.USERS : OpenTo.Audience.ADMINISTRATORS)) {
                    // Sign-in has turned strangers away from all but its own routes.
                    case ANYONE, USERS -> true;
                    case ADMINISTRATORS -> callers.current().administrator();
                };
        if (!allowed) {
            Problem.of(
                            403,
                            "Only an administrator may " + request.getMethod() + " " + path.value()
                                    + ". Ask one to do it.")
                    .send(response);
        }
        return allowed;
    }

    /** Spring's own answers to OPTIONS run no route, and on an open path they have no caller to ask about. */
    private static boolean onlyListsMethods(Object handler) {
        return handler instanceof PreFlightRequestHandler
                || (handler instanceof HandlerMethod route
                        && route.getBeanType().getEnclosingClass() == RequestMappingInfoHandlerMapping.class);
    }

    private static Optional<OpenTo.Audience> declared(Object handler) {
        if (!(handler instanceof HandlerMethod route)) {
            return Optional.empty();
        }
        return Optional.ofNullable(route.getMethodAnnotation(OpenTo.class))
                .or(() -> Optional.ofNullable(route.getBeanType().getAnnotation(OpenTo.class)))
                .map(OpenTo::value);
    }

    private static Optional<String> sessionOfRoute(HttpServletRequest request, PathContainer path) {
        String route = String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
        return SESSION_ROUTE.matcher(route).matches()
                ? Optional.of(idSegment(path).map(PathSegment::valueToMatch).orElse(""))
                : Optional.empty();
    }

    /** The id as it was sent: a socket's handler reads the address for itself, and must not find another by decoding. */
    private static Optional<String> sessionOfSocket(PathContainer path) {
        return SESSION_SOCKET.matcher(asRouted(path)).matches()
                ? Optional.of(idSegment(path).map(PathSegment::value).orElse(""))
                : Optional.empty();
    }

    /** Decoded and without {@code ;} parameters, since that is how a handler is chosen. */
    private static String asRouted(PathContainer path) {
        return path.elements().stream()
                .map(element -> element instanceof PathSegment segment ? segment.valueToMatch() : element.value())
                .collect(Collectors.joining());
    }

    private static Optional<PathSegment> idSegment(PathContainer path) {
        return path.elements().stream()
                .filter(PathSegment.class::isInstance)
                .map(PathSegment.class::cast)
                .skip(ID_SEGMENT)
                .findFirst();
    }
}
