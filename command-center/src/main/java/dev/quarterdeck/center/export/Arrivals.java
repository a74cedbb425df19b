package dev.quarterdeck.center.export;

import dev.quarterdeck.api.ApprovalMode;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.project.ProjectColor;
import dev.quarterdeck.center.project.Projects;
import dev.quarterdeck.center.search.SearchIndex;
import dev.quarterdeck.center.search.SearchWords;
import dev.quarterdeck.center.session.Notice;
import dev.quarterdeck.center.session.Notices;
import dev.quarterdeck.center.session.Session;
import dev.quarterdeck.center.session.SessionOwners;
import dev.quarterdeck.center.session.SessionStatus;
import dev.quarterdeck.center.session.SessionStore;
import dev.quarterdeck.center.session.Sessions;
import dev.quarterdeck.center.session.Titles;
import dev.quarterdeck.center.trash.Trash;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Sessions that come from elsewhere. Each is filled over many commits while it is hidden, and then shown in one. */
@Component
final class Arrivals {

    /**
     * What a session takes along, apart from its content.
     *
     * @param name null if nothing has named it yet
     */
    record Details(
            @Nullable String name,
            SessionStatus status,
            @Nullable String model,
            ApprovalMode hitlMode,
            Instant createdAt,
            Instant updatedAt,
            boolean pinned,
            @Nullable ProjectLabel project) {}

    /** A project apart from its id, which means nothing on another server. */
    record ProjectLabel(String name, String color) {}

    private final JdbcClient sql;
    private final LogWriter log;
    private final SessionStore store;
    private final Projects projects;
    private final SearchIndex search;
    private final Trash trash;
    private final Notices notices;
    private final SessionOwners owners;

    Arrivals(
            JdbcClient sql,
            LogWriter log,
            SessionStore store,
            Projects projects,
            SearchIndex search,
            Trash trash,
            Notices notices,
            SessionOwners owners) {
        this.sql = sql;
        this.log = log;
        this.store = store;
        this.projects = projects;
        this.search = search;
        this.trash = trash;
        this.notices = notices;
        this.owners = owners;
    }

    /** Throws a not-found problem if there is no such session. */
    Details details(String id) {
        Session session = store.get(id);
        boolean named = sql.sql("SELECT name IS NOT NULL FROM sessions WHERE id = ?")
                .param(id)
                .query(Boolean.class)
                .single();
        ProjectLabel project = Optional.ofNullable(session.projectId())
                .flatMap(projectId -> projects.find(owners.of(id), projectId))
                .map(found ->
                        new ProjectLabel(found.name(), found.color().name().toLowerCase(Locale.ROOT)))
                .orElse(null);
        return new Details(
                named ? session.name() : null,
                session.status(),
                session.model(),
                session.hitlMode(),
                session.createdAt(),
                session.updatedAt(),
                session.pinned(),
                project);
    }

    /** Adds a hidden session and returns its id. Its row comes before any file, so the next start finds what a crash leaves. */
    String reserve(String user) {
        String id = Sessions.newId();
        log.write(transaction -> {
            long now = transaction.now().toEpochMilli();
            // It may turn out to be old, and a sync takes a latest updated_at that falls for an older database.
            return sql.sql("INSERT INTO sessions (id, user_name, status, hitl_mode, created_at, updated_at, deleted_at)"
                            + " VALUES (?, ?, ?, ?, ?, 0, ?)")
                    .params(id, user, SessionStatus.ACTIVE.name(), ApprovalMode.NONE.name(), now, Trash.ARRIVING)
                    .update();
        });
        return id;
    }

    /** Counts a message or a result of a hidden session and makes it searchable. */
    void noteMessage(Entry entry, String text) {
        search.add(entry, text);
        sql.sql("UPDATE sessions SET message_count = message_count + 1 WHERE id = ?")
                .param(entry.origin().sessionId())
                .update();
    }

    /** Shows the session, in the project of the given name, which is created if there is none. */
    Session reveal(String id, Details details, @Nullable String profileId) {
        String name = Titles.given("name", details.name());
        ProjectLabel label = details.project();
        return log.write(transaction -> {
            sql.sql("UPDATE sessions SET name = ?, search_name = ?, status = ?, model = ?, hitl_mode = ?, pinned = ?,"
                            + " project_id = ?, profile_id = (SELECT id FROM profiles WHERE id = ?),"
                            + " created_at = ?, updated_at = ?, deleted_at = NULL WHERE id = ? AND deleted_at = ?")
                    .params(Arrays.asList(
                            name,
                            name == null ? null : SearchWords.searchable(name),
                            details.status().name(),
                            details.model(),
                            details.hitlMode().name(),
                            details.pinned(),
                            label == null
                                    ? null
                                    : projects.findOrCreate(transaction, owners.of(id), label.name(), color(label))
                                            .id(),
                            profileId,
                            details.createdAt().toEpochMilli(),
                            details.updatedAt().toEpochMilli(),
                            id,
                            Trash.ARRIVING))
                    .update();
            notices.send(transaction, new Notice.SessionChanged(id));
            return store.get(id);
        });
    }

    void discard(String id) {
        trash.purge(id);
    }

    /** A colour that a later release adds is no reason to refuse a session. */
    private static ProjectColor color(ProjectLabel label) {
        return Stream.of(ProjectColor.values())
                .filter(color -> color.name().equalsIgnoreCase(label.color()))
                .findFirst()
                .orElse(ProjectColor.BLUE);
    }
}
