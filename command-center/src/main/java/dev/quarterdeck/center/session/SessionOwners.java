package dev.quarterdeck.center.session;

import dev.quarterdeck.center.account.Account;
import dev.quarterdeck.center.account.Accounts;
import dev.quarterdeck.center.config.ServerOptions;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Whose each session is, also while it is in the trash or being imported. */
@Component
public final class SessionOwners {

    private final JdbcClient sql;
    private final Accounts accounts;
    private final boolean multiUser;

    SessionOwners(JdbcClient sql, Accounts accounts, ServerOptions options) {
        this.sql = sql;
        this.accounts = accounts;
        this.multiUser = options.deployment().multiUser();
    }

    public Optional<String> find(String sessionId) {
        return sql.sql("SELECT user_name FROM sessions WHERE id = ?")
                .param(sessionId)
                .query((row, index) -> row.getString(1))
                .optional();
    }

    /** Throws a not-found problem if there is no such session. */
    public String of(String sessionId) {
        return find(sessionId).orElseThrow(() -> SessionStore.notFound(sessionId));
    }

    /** Throws the same problem for another user's session as for one that does not exist. */
    public void requireOwn(String user, String sessionId) {
        if (!find(sessionId).equals(Optional.of(user))) {
            throw SessionStore.notFound(sessionId);
        }
    }

    public List<String> sessionsOf(String user) {
        return sql.sql("SELECT id FROM sessions WHERE user_name = ?")
                .param(user)
                .query((row, index) -> row.getString(1))
                .list();
    }

    /** Whether the session may show its owner the server's paths and its providers' addresses. */
    public boolean showsSetUp(String sessionId) {
        return !multiUser
                || find(sessionId)
                        .flatMap(accounts::active)
                        .filter(Account::administrator)
                        .isPresent();
    }
}
