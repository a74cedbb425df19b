package dev.quarterdeck.center.access;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.WebSocketHandler;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.config.annotation.DelegatingWebSocketConfiguration;
import org.springframework.web.socket.config.annotation.WebSocketHandlerRegistry;
import org.springframework.web.socket.handler.WebSocketHandlerDecorator;

/** Turns WebSockets on, and has every handler's sockets closed when their pass ends. */
@Configuration(proxyBeanMethods = false)
class GuardedSockets extends DelegatingWebSocketConfiguration {

    private static final Logger LOG = LoggerFactory.getLogger(GuardedSockets.class);
    private static final CloseStatus REVOKED = new CloseStatus(4001, "The key or sign-in has ended");

    private final OpenStreams streams;

    GuardedSockets(OpenStreams streams) {
        this.streams = streams;
    }

    @Override
    protected void registerWebSocketHandlers(WebSocketHandlerRegistry registry) {
        super.registerWebSocketHandlers((handler, paths) -> registry.addHandler(new Guarded(handler), paths));
    }

    private final class Guarded extends WebSocketHandlerDecorator {
        private final Map<String, OpenStreams.Watch> watches = new ConcurrentHashMap<>();

        Guarded(WebSocketHandler handler) {
            super(handler);
        }

        @Override
        public void afterConnectionEstablished(WebSocketSession socket) throws Exception {
            Pass pass = (Pass) requireNonNull(socket.getPrincipal());
            // Closing waits for a client that does not read.
            watches.put(socket.getId(), streams.watch(pass, () -> Thread.startVirtualThread(() -> close(socket))));
            super.afterConnectionEstablished(socket);
        }

        @Override
        public void afterConnectionClosed(WebSocketSession socket, CloseStatus status) throws Exception {
            Optional.ofNullable(watches.remove(socket.getId())).ifPresent(OpenStreams.Watch::close);
            super.afterConnectionClosed(socket, status);
        }

        private static void close(WebSocketSession socket) {
            try {
                socket.close(REVOKED);
            } catch (IOException e) {
                LOG.debug("A revoked socket did not close cleanly: {}", e.toString());
            }
        }
    }
}
