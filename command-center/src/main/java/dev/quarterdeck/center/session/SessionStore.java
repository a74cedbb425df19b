package dev.quarterdeck.center.session;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ApprovalMode;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.center.files.SessionFolders;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.log.Origin;
import dev.quarterdeck.center.search.SearchIndex;
import dev.quarterdeck.center.search.SearchWords;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of sessions. One that is in the trash is never found here. */
@Component
public final class SessionStore {

    public static final String UNNAMED = "New session";

    private static final String SHOWN = " FROM sessions WHERE deleted_at IS NULL";
    private static final String IN_ORDER = " ORDER BY pinned DESC, updated_at DESC, id DESC";

    /** The names of {@link Activity} sort by urgency, so the greatest is the one to show. */
    private static final String SELECT = "SELECT *, (SELECT COALESCE(MAX(status), 'IDLE') FROM tabs"
            + " WHERE session_id = sessions.id AND status <> 'IDLE') AS activity" + SHOWN;

    private final JdbcClient sql;
    private final SessionFolders folders;
    private final SearchIndex search;
    private final Notices notices;
    private final SessionOwners owners;

    SessionStore(JdbcClient sql, SessionFolders folders, SearchIndex search, Notices notices, SessionOwners owners) {
        this.sql = sql;
        this.folders = folders;
        this.search = search;
        this.notices = notices;
        this.owners = owners;
    }

    /** Finds a session, or throws a not-found problem. */
    public Session get(String id) {
        return sql.sql(SELECT + " AND id = ?")
                .param(id)
                .query(this::read)
                .optional()
                .orElseThrow(() -> notFound(id));
    }

    /** Adds the row alone: no folder and no tab. Without a name, the session is named after its first message. */
    void insert(
            LogTransaction transaction,
            String id,
            String user,
            @Nullable String givenName,
            @Nullable String model,
            ApprovalMode mode,
            @Nullable String profileId) {
        String name = Titles.given("name", givenName);
        if (profileId != null) {
            requireProfile(profileId);
        }
        long now = transaction.now().toEpochMilli();
        sql.sql("INSERT INTO sessions (id, user_name, name, search_name, status, model, profile_id, hitl_mode,"
                        + " created_at, updated_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")
                .params(Arrays.asList(
                        id,
                        user,
                        name,
                        searchable(name),
                        SessionStatus.ACTIVE.name(),
                        model,
                        profileId,
                        mode.name(),
                        now,
                        now))
                .update();
        notices.send(transaction, new Notice.SessionChanged(id));
    }

    /** Counts a message or a result and makes it searchable. The first one names a session that has no name. */
    public void noteMessage(LogTransaction transaction, Entry entry, String text) {
        String title = Titles.from(text);
        sql.sql("UPDATE sessions SET message_count = message_count + 1, updated_at = ?, name = COALESCE(name, ?),"
                        + " search_name = COALESCE(search_name, ?) WHERE id = ?")
                .params(
                        transaction.now().toEpochMilli(),
                        title,
                        SearchWords.searchable(title),
                        entry.origin().sessionId())
                .update();
        search.add(entry, text);
    }

    /** Records the end of a run that no other launched. One that was stopped is no news. */
    public void noteEnd(LogTransaction transaction, Origin run, RunStatus outcome) {
        if (outcome != RunStatus.ABORTED) {
            sql.sql("UPDATE sessions SET unseen = ? WHERE id = ?")
                    .params(outcome.name(), run.sessionId())
                    .update();
        }
        notices.send(transaction, new Notice.RunEnded(run.sessionId(), run.tab(), requireNonNull(run.run()), outcome));
    }

    /** The pinned first, then the newest. */
    List<Session> page(SessionFilter filter, int limit, int offset) {
        return sql.sql(SELECT + filter.sql() + IN_ORDER + " LIMIT ? OFFSET ?")
                .params(filter.parameters())
                .params(limit, offset)
                .query(this::read)
                .list();
    }

    /** In the order of {@link #page}. */
    List<String> ids(SessionFilter filter) {
        return sql.sql("SELECT id" + SHOWN + filter.sql() + IN_ORDER)
                .params(filter.parameters())
                .query((row, index) -> row.getString(1))
                .list();
    }

    int count(SessionFilter filter) {
        return sql.sql("SELECT COUNT(*)" + SHOWN + filter.sql())
                .params(filter.parameters())
                .query(Integer.class)
                .single();
    }

    void update(LogTransaction transaction, String id, SessionChange change) {
        sql.sql("UPDATE sessions SET name = COALESCE(?, name), search_name = COALESCE(?, search_name),"
                        + " status = COALESCE(?, status), model = NULLIF(COALESCE(?, model), ''),"
                        + " profile_id = NULLIF(COALESCE(?, profile_id), ''),"
                        + " hitl_mode = COALESCE(?, hitl_mode), pinned = COALESCE(?, pinned),"
                        + " project_id = NULLIF(COALESCE(?, project_id), ''), updated_at = COALESCE(?, updated_at)"
                        + " WHERE id = ?")
                .params(Arrays.asList(
                        change.name(),
                        searchable(change.name()),
                        change.status() == null ? null : change.status().name(),
                        change.model(),
                        change.profile(),
                        change.hitlMode() == null ? null : change.hitlMode().name(),
                        change.pinned(),
                        change.projectId(),
                        change.onlyFiles() ? null : transaction.now().toEpochMilli(),
                        id))
                .update();
        notices.send(transaction, new Notice.SessionChanged(id));
    }

    void requireProject(String user, String id) {
        if (sql.sql("SELECT id FROM projects WHERE user_name = ? AND id = ?")
                .params(user, id)
                .query(String.class)
                .list()
                .isEmpty()) {
            throw ProblemException.invalid("There is no project " + id + ". GET /api/projects lists them.");
        }
    }

    public static ProblemException notFound(String id) {
        return ProblemException.notFound("There is no session " + id + ". GET /api/sessions lists them.");
    }

    /** It may have been deleted since it was chosen, and the session must not begin without its limits. */
    private void requireProfile(String id) {
        if (sql.sql("SELECT id FROM profiles WHERE id = ?")
                .param(id)
                .query(String.class)
                .list()
                .isEmpty()) {
            throw ProblemException.invalid("The profile " + id + " has been deleted. Choose another.");
        }
    }

    private static @Nullable String searchable(@Nullable String name) {
        return name == null ? null : SearchWords.searchable(name);
    }

    /** A folder that someone has removed from the disk must not take the list, or its own session, down with it. */
    private String folderOf(String id) {
        try {
            return owners.showsSetUp(id) ? folders.own(id).root().toString() : "";
        } catch (ProblemException missing) {
            return "";
        }
    }

    private Session read(ResultSet row, int index) throws SQLException {
        String id = row.getString("id");
        String unseen = row.getString("unseen");
        return new Session(
                id,
                requireNonNullElse(row.getString("name"), UNNAMED),
                SessionStatus.valueOf(row.getString("status")),
                Activity.valueOf(row.getString("activity")),
                row.getString("model"),
                row.getString("profile_id"),
                ApprovalMode.valueOf(row.getString("hitl_mode")),
                Instant.ofEpochMilli(row.getLong("created_at")),
                Instant.ofEpochMilli(row.getLong("updated_at")),
                row.getInt("message_count"),
                0,
                folderOf(id),
                row.getBoolean("pinned"),
                row.getString("project_id"),
                unseen == null ? null : RunStatus.valueOf(unseen));
    }
}
