/** Streams, as server-sent events and as WebSockets: a session's log, and notices across sessions. */
@NullMarked
package dev.quarterdeck.center.stream;

import org.jspecify.annotations.NullMarked;
