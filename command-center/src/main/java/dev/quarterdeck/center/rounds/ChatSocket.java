package dev.quarterdeck.center.rounds;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.figure.FigureStore;
import dev.quarterdeck.internal.CodeRunner;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;
import org.springframework.web.socket.BinaryMessage;
import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.TextMessage;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.config.annotation.WebSocketConfigurer;
import org.springframework.web.socket.config.annotation.WebSocketHandlerRegistry;
import org.springframework.web.socket.handler.AbstractWebSocketHandler;

/** Accepts sockets at {@code /ws/chat/{id}} and puts their messages together. */
@Component
final class ChatSocket extends AbstractWebSocketHandler implements WebSocketConfigurer {
    private static final int MAX_MESSAGE_CHARS = 4_000_000;
    private static final CloseStatus NO_SESSION = new CloseStatus(4004, "Session not found");

    /** {@code received} holds the parts of a message so far, up to just past the limit. */
    private record Client(SocketOutput out, SocketChat chat, StringBuilder received) {}

    private final Chats chats;
    private final Approvals approvals;
    private final FigureStore figures;
    private final ObjectProvider<CodeRunner> runner;
    private final Map<String, Client> clients = new ConcurrentHashMap<>();

    ChatSocket(Chats chats, Approvals approvals, FigureStore figures, ObjectProvider<CodeRunner> runner) {
        this.chats = chats;
        this.approvals = approvals;
        this.figures = figures;
        this.runner = runner;
    }

    @Override
    public void registerWebSocketHandlers(WebSocketHandlerRegistry registry) {
        registry.addHandler(this, "/ws/chat/*");
    }

    /** Otherwise the container would set aside a buffer of the greatest size for every socket. */
    @Override
    public boolean supportsPartialMessages() {
        return true;
    }

    @Override
    public void afterConnectionEstablished(WebSocketSession socket) {
        String path = requireNonNull(socket.getUri()).getPath();
        String id = path.substring(path.lastIndexOf('/') + 1);
        var out = new SocketOutput(socket, id);
        var chat = new SocketChat(out, chats, approvals, new Images(figures, id), runner.getIfAvailable());
        clients.put(socket.getId(), new Client(out, chat, new StringBuilder()));
        try {
            chat.open();
        } catch (ProblemException problem) {
            // A browser cannot read why a handshake was refused, so the socket opens to say it.
            out.error(problem);
            out.close(NO_SESSION);
        }
    }

    @Override
    protected void handleTextMessage(WebSocketSession socket, TextMessage part) throws InterruptedException {
        Client client = clients.get(socket.getId());
        if (client == null) {
            return;
        }
        StringBuilder received = client.received();
        if (received.length() <= MAX_MESSAGE_CHARS) {
            received.append(part.getPayload());
        }
        if (!part.isLast()) {
            return;
        }
        String text = received.toString();
        received.setLength(0);
        received.trimToSize();
        try {
            if (text.length() > MAX_MESSAGE_CHARS) {
                throw ProblemException.tooLarge("The message is longer than " + MAX_MESSAGE_CHARS
                        + " characters. Upload long text as a file, and name the file instead.");
            }
            client.chat().receive(SocketMessage.parse(text));
        } catch (RuntimeException failure) {
            client.out().error(failure);
        }
    }

    @Override
    protected void handleBinaryMessage(WebSocketSession socket, BinaryMessage part) {
        Client client = clients.get(socket.getId());
        if (client != null && part.isLast()) {
            client.out().error("The message is binary. Send JSON in a text message.");
        }
    }

    @Override
    public void afterConnectionClosed(WebSocketSession socket, CloseStatus status) {
        Client client = clients.remove(socket.getId());
        if (client != null) {
            client.chat().close();
        }
    }
}
