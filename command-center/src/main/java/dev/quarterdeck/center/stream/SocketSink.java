package dev.quarterdeck.center.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.springframework.web.socket.TextMessage;
import org.springframework.web.socket.WebSocketSession;

/** Sends the frames between two flushes as one JSON array. An empty one is the greeting, and later the heartbeat. */
final class SocketSink implements FrameSink {

    private final WebSocketSession socket;
    private final List<String> frames = new ArrayList<>();

    SocketSink(WebSocketSession socket) throws IOException {
        this.socket = socket;
        send("[]");
    }

    /** An event holds its own seq, so the id adds nothing. */
    @Override
    public void frame(long id, String json) {
        frame(json);
    }

    @Override
    public void frame(String json) {
        frames.add(json);
    }

    @Override
    public void heartbeat() throws IOException {
        send("[]");
    }

    @Override
    public void flush() throws IOException {
        if (!frames.isEmpty()) {
            send("[" + String.join(",", frames) + "]");
            frames.clear();
        }
    }

    private void send(String text) throws IOException {
        try {
            // As bytes, which replaces the lone surrogates that the socket would refuse.
            socket.sendMessage(new TextMessage(text.getBytes(UTF_8)));
        } catch (IllegalStateException closed) {
            throw new IOException("The socket is closed", closed);
        }
    }
}
