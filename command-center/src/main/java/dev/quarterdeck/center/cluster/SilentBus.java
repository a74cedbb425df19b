package dev.quarterdeck.center.cluster;

import java.time.Duration;
import java.util.function.Consumer;

/** The bus of the embedded database, which has no other nodes to tell or to hear. */
final class SilentBus implements Bus {

    @Override
    public void publish(String topic, String payload) {}

    @Override
    public void subscribe(String topic, Consumer<String> listener) {}

    @Override
    public void onGap(Runnable listener) {}

    @Override
    public void catchUp(Duration patience) {}
}
