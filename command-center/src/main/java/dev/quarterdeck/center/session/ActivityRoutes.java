package dev.quarterdeck.center.session;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;

import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.log.LogWriter;
import java.util.Collections;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes behind badges: how many sessions work, wait or have news, and marking news as seen. */
@RestController
@OpenTo(USERS)
final class ActivityRoutes {

    /** Each session counts once, as the first that applies of waiting, running and unseen. Archived news is left out. */
    record ActivityCounts(int waiting, int running, int unseen) {}

    private final JdbcClient sql;
    private final LogWriter log;
    private final SessionStore store;
    private final Notices notices;
    private final Users users;

    ActivityRoutes(JdbcClient sql, LogWriter log, SessionStore store, Notices notices, Users users) {
        this.sql = sql;
        this.log = log;
        this.store = store;
        this.notices = notices;
        this.users = users;
    }

    @GetMapping("/api/activity")
    ActivityCounts counts() {
        List<Activity> busy = sql.sql("SELECT MAX(t.status) FROM tabs t WHERE t.status <> 'IDLE' AND EXISTS"
                        + " (SELECT 1 FROM sessions WHERE id = t.session_id AND user_name = ? AND deleted_at IS NULL)"
                        + " GROUP BY t.session_id")
                .param(users.caller())
                .query((row, index) -> Activity.valueOf(row.getString(1)))
                .list();
        int unseen = sql.sql(
                        "SELECT COUNT(*) FROM sessions WHERE user_name = ? AND unseen IS NOT NULL AND deleted_at IS NULL"
                                + " AND status <> 'ARCHIVED' AND id NOT IN (SELECT session_id FROM tabs WHERE status <> 'IDLE')")
                .param(users.caller())
                .query(Integer.class)
                .single();
        return new ActivityCounts(
                Collections.frequency(busy, Activity.WAITING), Collections.frequency(busy, Activity.RUNNING), unseen);
    }

    @PostMapping("/api/sessions/{id}/seen")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void markSeen(@PathVariable String id) {
        log.write(transaction -> markSeen(transaction, "id = ?", store.get(id).id()));
    }

    @PostMapping("/api/activity/seen")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void markAllSeen() {
        String user = users.caller();
        log.write(transaction -> markSeen(transaction, "user_name = ? AND deleted_at IS NULL", user));
    }

    private List<String> markSeen(LogTransaction transaction, String condition, Object... values) {
        List<String> ids = sql.sql(
                        "UPDATE sessions SET unseen = NULL WHERE unseen IS NOT NULL AND " + condition + " RETURNING id")
                .params(values)
                .query((row, index) -> row.getString(1))
                .list();
        ids.forEach(id -> notices.send(transaction, new Notice.SessionChanged(id)));
        return ids;
    }
}
