package dev.quarterdeck.center.stream;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.log.LogQuery;
import dev.quarterdeck.center.session.SessionStore;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.stereotype.Component;
import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.WebSocketHandler;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.config.annotation.WebSocketConfigurer;
import org.springframework.web.socket.config.annotation.WebSocketHandlerRegistry;
import org.springframework.web.socket.handler.TextWebSocketHandler;
import org.springframework.web.socket.server.HandshakeInterceptor;
import org.springframework.web.util.UriComponents;
import org.springframework.web.util.UriComponentsBuilder;

/**
 * The two event streams as WebSockets, which a browser does not count among its six connections to a server. A socket
 * that is refused closes before its greeting; the same stream under {@code /api} says why.
 */
@Component
final class StreamSockets implements WebSocketConfigurer {

    private static final Logger LOG = LoggerFactory.getLogger(StreamSockets.class);

    private static final String USER = "user";

    private final SessionStore sessions;
    private final Feeds feeds;
    private final Users users;

    StreamSockets(SessionStore sessions, Feeds feeds, Users users) {
        this.sessions = sessions;
        this.feeds = feeds;
        this.users = users;
    }

    @Override
    public void registerWebSocketHandlers(WebSocketHandlerRegistry registry) {
        registry.addHandler(new Handler(this::followNotices), "/ws/events").addInterceptors(new CallerKeeper());
        registry.addHandler(new Handler(this::followSession), "/ws/sessions/*/events");
    }

    private void followNotices(WebSocketSession socket) {
        String user = (String) requireNonNull(socket.getAttributes().get(USER));
        feeds.followNotices(user, () -> new SocketSink(socket));
    }

    private void followSession(WebSocketSession socket) {
        UriComponents uri =
                UriComponentsBuilder.fromUri(requireNonNull(socket.getUri())).build();
        List<String> path = uri.getPathSegments();
        String after = requireNonNullElse(uri.getQueryParams().getFirst("after"), "0");
        LogQuery query = LogQuery.of(sessions.get(path.get(path.size() - 2)).id())
                .only(LogQuery.Scope.EVENTS)
                .after(Long.parseLong(after));
        feeds.follow(query, true, () -> new SocketSink(socket));
    }

    /** The caller is known only on the thread of the handshake. */
    private final class CallerKeeper implements HandshakeInterceptor {

        @Override
        public boolean beforeHandshake(
                ServerHttpRequest request,
                ServerHttpResponse response,
                WebSocketHandler handler,
                Map<String, Object> attributes) {
            attributes.put(USER, users.caller());
            return true;
        }

        @Override
        public void afterHandshake(
                ServerHttpRequest request,
                ServerHttpResponse response,
                WebSocketHandler handler,
                @Nullable Exception failure) {}
    }

    /** Gives each socket a thread, which ends at its first write after the client has left. */
    private static final class Handler extends TextWebSocketHandler {
        private final Consumer<WebSocketSession> feed;

        Handler(Consumer<WebSocketSession> feed) {
            this.feed = feed;
        }

        @Override
        public void afterConnectionEstablished(WebSocketSession socket) {
            Thread.ofVirtual().name("event-socket").start(() -> serve(socket));
        }

        private void serve(WebSocketSession socket) {
            try (socket) {
                try {
                    feed.accept(socket);
                } catch (ProblemException | NumberFormatException refusal) {
                    socket.close(CloseStatus.POLICY_VIOLATION);
                }
            } catch (IOException e) {
                LOG.debug("An event socket did not close cleanly: {}", e.toString());
            } catch (RuntimeException e) {
                LOG.error("An event socket failed", e);
            }
        }
    }
}
