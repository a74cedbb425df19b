package dev.quarterdeck.center.question;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.session.SessionOwners;
import dev.quarterdeck.center.store.Ids;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The tools that a user has allowed without further asking, in one session or in all of theirs. */
@Component
public final class Permissions {

    /**
     * A standing permission.
     *
     * @param sessionId null if it holds in every session
     */
    record Permission(
            String id,
            String tool,
            @Nullable String sessionId,
            @Nullable String sessionName,
            Instant createdAt) {}

    private final JdbcClient sql;
    private final SessionOwners owners;

    Permissions(JdbcClient sql, SessionOwners owners) {
        this.sql = sql;
        this.owners = owners;
    }

    public boolean allows(String tool, String sessionId) {
        String user = owners.of(sessionId);
        return sql.sql("SELECT COUNT(*) FROM permissions WHERE id IN (?, ?) AND user_name = ? AND tool = ?")
                        .params(idOf(user, tool, sessionId), idOf(user, tool, null), user, tool)
                        .query(Integer.class)
                        .single()
                > 0;
    }

    void grant(LogTransaction transaction, String tool, String askedIn, boolean everywhere) {
        String user = owners.of(askedIn);
        String sessionId = everywhere ? null : askedIn;
        String id = idOf(user, tool, sessionId);
        sql.sql(
                        "INSERT INTO permissions (id, user_name, tool, session_id, created_at) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING")
                .params(Arrays.asList(
                        id, user, tool, sessionId, transaction.now().toEpochMilli()))
                .update();
    }

    boolean revoke(String user, String id) {
        return sql.sql("DELETE FROM permissions WHERE id = ? AND user_name = ?")
                        .params(id, user)
                        .update()
                > 0;
    }

    List<Permission> all(String user) {
        return sql.sql("SELECT p.id, p.tool, p.session_id, s.name, p.created_at FROM permissions p"
                        + " LEFT JOIN sessions s ON s.id = p.session_id WHERE p.user_name = ? AND s.deleted_at IS NULL"
                        + " ORDER BY p.created_at, p.id")
                .param(user)
                .query((row, index) -> new Permission(
                        row.getString(1),
                        row.getString(2),
                        row.getString(3),
                        row.getString(4),
                        Instant.ofEpochMilli(row.getLong(5))))
                .list();
    }

    /** Named by what it allows, so that granting it twice leaves one to revoke. */
    private static String idOf(String user, String tool, @Nullable String sessionId) {
        return Ids.hash((user + " " + tool + " " + sessionId).getBytes(UTF_8)).substring(0, 16);
    }
}
