package dev.quarterdeck.center.run;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;

/** The sessions that have a {@link StandIn}. No route adds one, so outside a test there are none. */
@Component
public final class StandIns {

    private static final StandIn NONE = new StandIn() {};

    private final Map<String, StandIn> bySession = new ConcurrentHashMap<>();

    public void put(String sessionId, StandIn standIn) {
        bySession.put(sessionId, standIn);
    }

    public void remove(String sessionId) {
        bySession.remove(sessionId);
    }

    StandIn of(Run run) {
        return bySession.getOrDefault(run.sessionId(), NONE);
    }
}
