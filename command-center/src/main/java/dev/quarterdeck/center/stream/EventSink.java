package dev.quarterdeck.center.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import org.springframework.http.HttpHeaders;

/** An open stream of server-sent events. Writes block, which costs only the request's own virtual thread. */
public final class EventSink implements FrameSink {

    /** Well inside the minute after which proxies usually cut a silent connection. */
    public static final Duration HEARTBEAT = Duration.ofSeconds(10);

    private final OutputStream out;

    public EventSink(HttpServletResponse response) throws IOException {
        response.setContentType("text/event-stream;charset=utf-8");
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store, no-transform");
        // nginx holds a reply back until its buffer fills, unless told not to.
        response.setHeader("X-Accel-Buffering", "no");
        this.out = response.getOutputStream();
        out.flush();
    }

    /** Adds a frame. JSON has no raw line breaks, so it needs no escaping. */
    @Override
    public void frame(long id, String json) throws IOException {
        out.write(("id: " + id + "\n").getBytes(UTF_8));
        frame(json);
    }

    @Override
    public void frame(String json) throws IOException {
        out.write(("data: " + json + "\n\n").getBytes(UTF_8));
    }

    public void namedFrame(String name, String json) throws IOException {
        out.write(("event: " + name + "\n").getBytes(UTF_8));
        frame(json);
    }

    @Override
    public void heartbeat() throws IOException {
        out.write(": heartbeat\n\n".getBytes(UTF_8));
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }
}
