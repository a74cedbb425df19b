package dev.quarterdeck.center.home;

import dev.quarterdeck.internal.SessionHomes;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/** The embedded database has one server, which is the home of every session. */
final class SoleHome implements SessionHomes {

    @Override
    public <Q, R> Operation<Q, R> route(String name, Class<Q> request, Class<R> result, Operation<Q, R> atHome) {
        return atHome;
    }

    @Override
    public ToIntFunction<String> share(String name, ToIntFunction<String> atHome) {
        return atHome;
    }

    @Override
    public void onEviction(Consumer<String> listener) {}

    @Override
    public boolean isHere(String sessionId) {
        return true;
    }

    @Override
    public boolean spansNodes() {
        return false;
    }
}
