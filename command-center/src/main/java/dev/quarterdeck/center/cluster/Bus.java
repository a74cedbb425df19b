package dev.quarterdeck.center.cluster;

import java.time.Duration;
import java.util.function.Consumer;

/** Tells the other nodes that something has changed in the database. A node never hears its own messages. */
public interface Bus {

    /** The topic that makes the node which runs a tree of launches look for stops and takeovers. It carries the root's id. */
    String TREE_CHANGED = "tree";

    /**
     * Sends a message. Inside the work of a {@code LogWriter} transaction it goes out with the commit, or not at all;
     * anywhere else it goes out at once. Equal messages of one transaction may arrive as one.
     *
     * @param topic a short word without spaces
     * @param payload at most 7,800 bytes
     */
    void publish(String topic, String payload);

    /** Hears a topic in the order of the commits. All listeners share one thread: hand anything slow to another. */
    void subscribe(String topic, Consumer<String> listener);

    /** Hears, on the same thread, that the connection is back and messages may have been missed: read the state again. */
    void onGap(Runnable listener);

    /**
     * Waits until this node's listeners have heard all that was published before the call, or that they have missed it.
     * Gives up after the time, or if the database is away. Not for a listener or the work of a transaction.
     */
    void catchUp(Duration patience) throws InterruptedException;
}
