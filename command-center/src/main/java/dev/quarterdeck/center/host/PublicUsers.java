package dev.quarterdeck.center.host;

import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.account.Callers;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.session.SessionOwners;
import dev.quarterdeck.center.session.SessionStore;
import org.springframework.stereotype.Component;

/** Users as modules may know them. */
@Component
final class PublicUsers implements Users {

    private final Callers callers;
    private final SessionStore sessions;
    private final SessionOwners owners;
    private final boolean several;

    PublicUsers(Callers callers, SessionStore sessions, SessionOwners owners, ServerOptions options) {
        this.callers = callers;
        this.sessions = sessions;
        this.owners = owners;
        this.several = options.deployment().multiUser();
    }

    @Override
    public String caller() {
        return callers.current().id();
    }

    @Override
    public boolean callerIsAdministrator() {
        return callers.current().administrator();
    }

    @Override
    public boolean isMultiUser() {
        return several;
    }

    @Override
    public String ownerOf(String sessionId) {
        return owners.of(sessions.get(sessionId).id());
    }
}
