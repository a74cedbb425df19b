package dev.quarterdeck.center.host;

import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.session.SessionStore;
import org.springframework.stereotype.Component;

/** The server has no accounts, so everything is its owner's. */
@Component
final class SoleUser implements Users {

    private final SessionStore sessions;

    SoleUser(SessionStore sessions) {
        this.sessions = sessions;
    }

    @Override
    public String caller() {
        return OWNER;
    }

    @Override
    public String ownerOf(String sessionId) {
        sessions.get(sessionId);
        return OWNER;
    }
}
