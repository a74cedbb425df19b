package dev.quarterdeck.center.trash;

import dev.quarterdeck.center.account.AccountListener;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.session.SessionOwners;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Stops the work of a user who is disabled, and removes all that a deleted one had. */
@Component
final class Departures implements AccountListener {

    /** With {@code sessions}, every table that has a {@code user_name}. */
    private static final List<String> OWNED_TABLES =
            List.of("schedules", "permissions", "user_records", "profiles", "projects", "quotas", "spending");

    private final JdbcClient sql;
    private final LogWriter log;
    private final SessionOwners owners;
    private final Trash trash;
    private final RunStopMarks stops;

    Departures(JdbcClient sql, LogWriter log, SessionOwners owners, Trash trash, RunStopMarks stops) {
        this.sql = sql;
        this.log = log;
        this.owners = owners;
        this.trash = trash;
        this.stops = stops;
    }

    @Override
    public void disabled(String user) {
        log.writeEssential(transaction -> markRunsStopped(user));
        owners.sessionsOf(user).forEach(trash::stop);
    }

    /** After the one commit, the trash's sweep finishes whatever a crash leaves. */
    @Override
    public void deleted(String user) {
        log.writeEssential(transaction -> {
            markRunsStopped(user);
            for (String table : OWNED_TABLES) {
                sql.sql("DELETE FROM " + table + " WHERE user_name = ?")
                        .param(user)
                        .update();
            }
            return sql.sql("UPDATE sessions SET deleted_at = ? WHERE user_name = ?")
                    .params(Trash.FOR_GOOD, user)
                    .update();
        });
        owners.sessionsOf(user).forEach(trash::remove);
    }

    private int markRunsStopped(String user) {
        return stops.markUser(user, "An administrator disabled this account.");
    }
}
