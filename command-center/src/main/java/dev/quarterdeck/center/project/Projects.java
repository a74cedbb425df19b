package dev.quarterdeck.center.project;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.session.Notice;
import dev.quarterdeck.center.session.Notices;
import dev.quarterdeck.center.session.Titles;
import dev.quarterdeck.center.store.Ids;
import dev.quarterdeck.internal.Phrases;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of projects. No two of a user's have names that differ only in case or width. */
@Component
public final class Projects {

    private static final int MAX_PROJECTS = 1000;

    private final JdbcClient sql;
    private final Notices notices;

    Projects(JdbcClient sql, Notices notices) {
        this.sql = sql;
        this.notices = notices;
    }

    public Optional<Project> find(String user, String id) {
        return select(user, "id = ?", id).stream().findFirst();
    }

    /** The project of this name, which keeps its own colour if it exists. */
    public Project findOrCreate(LogTransaction transaction, String user, String name, ProjectColor color) {
        return named(user, name).orElseGet(() -> create(transaction, user, name, color));
    }

    List<Project> all(String user) {
        return select(user, "TRUE");
    }

    /** Without a colour, it gets the next in turn. */
    Project create(LogTransaction transaction, String user, @Nullable String name, @Nullable ProjectColor color) {
        int count = all(user).size();
        if (count >= MAX_PROJECTS) {
            throw ProblemException.conflict("There can be at most " + MAX_PROJECTS + " projects. Delete one first.");
        }
        String id = Ids.random(8);
        ProjectColor[] colors = ProjectColor.values();
        var project =
                new Project(id, freeName(user, id, name), requireNonNullElse(color, colors[count % colors.length]));
        sql.sql("INSERT INTO projects (id, user_name, name, search_name, color, created_at) VALUES (?, ?, ?, ?, ?, ?)")
                .params(
                        id,
                        user,
                        project.name(),
                        key(project.name()),
                        project.color().name(),
                        transaction.now().toEpochMilli())
                .update();
        notices.sendTo(transaction, user, new Notice.ProjectsChanged());
        return project;
    }

    Project update(
            LogTransaction transaction, String user, String id, @Nullable String name, @Nullable ProjectColor color) {
        Project old = get(user, id);
        var project = new Project(
                id, name == null ? old.name() : freeName(user, id, name), requireNonNullElse(color, old.color()));
        sql.sql("UPDATE projects SET name = ?, search_name = ?, color = ? WHERE id = ?")
                .params(project.name(), key(project.name()), project.color().name(), id)
                .update();
        notices.sendTo(transaction, user, new Notice.ProjectsChanged());
        return project;
    }

    /** Its sessions stay, in no project. */
    Project delete(LogTransaction transaction, String user, String id) {
        Project project = get(user, id);
        sql.sql("DELETE FROM projects WHERE id = ?").param(id).update();
        notices.sendTo(transaction, user, new Notice.ProjectsChanged());
        return project;
    }

    private Project get(String user, String id) {
        return find(user, id)
                .orElseThrow(() ->
                        ProblemException.notFound("There is no project " + id + ". GET /api/projects lists them."));
    }

    private String freeName(String user, String id, @Nullable String wanted) {
        String name = Titles.given("name", wanted);
        if (name == null) {
            throw ProblemException.invalid("A project's name is missing or blank. Give it one.");
        }
        if (named(user, name).filter(other -> !other.id().equals(id)).isPresent()) {
            throw ProblemException.conflict("There is already a project named " + name + ". Choose another name.");
        }
        return name;
    }

    private Optional<Project> named(String user, String name) {
        return select(user, "search_name = ?", key(name)).stream().findFirst();
    }

    /** Accents count, unlike in a search: Résumé and Resume are two names. */
    private static String key(String name) {
        return Phrases.oneLine(Phrases.caseless(name));
    }

    private List<Project> select(String user, String condition, Object... values) {
        return sql.sql("SELECT id, name, color FROM projects WHERE user_name = ? AND " + condition
                        + " ORDER BY search_name")
                .param(user)
                .params(values)
                .query((row, index) ->
                        new Project(row.getString(1), row.getString(2), ProjectColor.valueOf(row.getString(3))))
                .list();
    }
}
