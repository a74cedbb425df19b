package dev.quarterdeck.center.stream;

import java.io.IOException;

/** Where a feed's JSON goes: server-sent events or a WebSocket. */
interface FrameSink {

    /** Tells the client that the feed has begun, so it is called only once nothing can be missed. */
    @FunctionalInterface
    interface Opener {
        FrameSink open() throws IOException;
    }

    void frame(long id, String json) throws IOException;

    void frame(String json) throws IOException;

    void heartbeat() throws IOException;

    /** Sends what has been added. */
    void flush() throws IOException;
}
