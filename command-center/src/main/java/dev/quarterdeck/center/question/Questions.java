package dev.quarterdeck.center.question;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.log.Draft;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.log.Origin;
import dev.quarterdeck.center.session.Activity;
import dev.quarterdeck.center.session.Notice;
import dev.quarterdeck.center.session.Notices;
import dev.quarterdeck.center.session.TabStore;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Opens and closes questions, keeping the log, the inbox and the tab's status in step. */
@Component
public final class Questions {

    private static final String EXPIRED = "expired";
    private static final String CANCELLED = "cancelled";

    private record Row(
            Event.Question question,
            Origin origin,
            String step,
            Instant createdAt,
            @Nullable String sessionName,
            @Nullable String closedBy) {}

    private final JdbcClient sql;
    private final TabStore tabs;
    private final Notices notices;
    private final Permissions permissions;
    private final ObjectProvider<RejectionListener> rejections;

    Questions(
            JdbcClient sql,
            TabStore tabs,
            Notices notices,
            Permissions permissions,
            ObjectProvider<RejectionListener> rejections) {
        this.rejections = rejections;
        this.sql = sql;
        this.tabs = tabs;
        this.notices = notices;
        this.permissions = permissions;
    }

    public Entry open(LogTransaction transaction, Origin origin, String step, Event.Question question) {
        Entry asked = transaction.append(origin, Draft.of(step, question));
        sql.sql("INSERT INTO questions (token, session_id, run, seq) VALUES (?, ?, ?, ?)")
                .params(question.token(), origin.sessionId(), requireNonNull(origin.run()), asked.seq())
                .update();
        tabs.setBusy(transaction, origin, Activity.WAITING);
        notices.send(
                transaction,
                new Notice.QuestionAsked(
                        origin.sessionId(), origin.tab(), question.token(), question.kind(), question.prompt()));
        return asked;
    }

    /**
     * Closes a question with the user's response, once.
     *
     * @return the run that asked
     */
    public Origin respond(LogTransaction transaction, String token, Response response) {
        Row row = select("q.token = ? AND s.deleted_at IS NULL", token).stream()
                .findFirst()
                .orElseThrow(Questions::unknownToken);
        boolean overdue = row.closedBy() == null && !row.question().expiresAt().isAfter(transaction.now());
        String closedBy = overdue ? EXPIRED : row.closedBy();
        if (closedBy != null) {
            String fate = switch (closedBy) {
                case EXPIRED -> "has expired";
                case CANCELLED -> "was withdrawn when its run ended";
                default -> "has already been answered";
            };
            throw ProblemException.conflict("This question " + fate + ". Send a message to its tab instead.");
        }
        Event.QuestionClosed closing = response.closing(row.question());
        if (closing.scope() != null) {
            permissions.grant(
                    transaction,
                    requireNonNull(row.question().permission()),
                    row.origin().sessionId(),
                    closing.scope().equals("always"));
        }
        close(transaction, row, closing);
        if (closing.action().equals("reject")) {
            rejections.getObject().rejected(transaction, row.origin(), closing);
        }
        return row.origin();
    }

    /** Throws the same problem for another user's token as for one that was never given out. */
    public void requireOwn(String user, String token) {
        if (select("q.token = ? AND s.user_name = ?", token, user).isEmpty()) {
            throw unknownToken();
        }
    }

    /** Closes a question as expired, and says whether it was still open. */
    public boolean expire(LogTransaction transaction, String token) {
        List<Row> open = select("q.token = ? AND q.closed_by IS NULL", token);
        open.forEach(row -> closeUnanswered(transaction, row, EXPIRED));
        return !open.isEmpty();
    }

    /** Withdraws the run's open questions whose step names start with a prefix. */
    public void cancel(LogTransaction transaction, Origin run, String stepPrefix) {
        openIn(run).stream()
                .filter(row -> row.step().startsWith(stepPrefix))
                .forEach(row -> closeUnanswered(transaction, row, CANCELLED));
    }

    /** The open questions of all a user's sessions, oldest first. */
    public List<PendingQuestion> pending(String user) {
        // As a subquery, or SQLite would begin with all the user's sessions instead of the few open questions.
        return pending(select(
                "q.closed_by IS NULL AND s.deleted_at IS NULL AND (SELECT user_name FROM sessions WHERE id = q.session_id) = ?",
                user));
    }

    /** The open questions of one session, oldest first. */
    public List<PendingQuestion> pendingIn(String sessionId) {
        return pending(select("q.session_id = ? AND q.closed_by IS NULL", sessionId));
    }

    private static List<PendingQuestion> pending(List<Row> open) {
        return open.stream()
                .filter(row -> row.question().expiresAt().isAfter(Instant.now()))
                .map(row -> new PendingQuestion(
                        row.question().token(),
                        row.origin().sessionId(),
                        row.sessionName(),
                        row.origin().tab(),
                        requireNonNull(row.origin().run()),
                        row.question().kind(),
                        row.question().prompt(),
                        row.createdAt(),
                        row.question().expiresAt(),
                        row.question().review(),
                        row.question().permission()))
                .toList();
    }

    private static ProblemException unknownToken() {
        return ProblemException.notFound("No question has this token. GET /api/pending lists those that are open.");
    }

    private void closeUnanswered(LogTransaction transaction, Row row, String action) {
        close(transaction, row, new Event.QuestionClosed(row.question().token(), action, null, null, null));
    }

    private void close(LogTransaction transaction, Row row, Event.QuestionClosed closing) {
        Origin origin = row.origin();
        sql.sql("UPDATE questions SET closed_by = ? WHERE token = ?")
                .params(closing.action(), closing.token())
                .update();
        transaction.append(origin, Draft.of(row.step(), closing));
        notices.send(
                transaction,
                new Notice.QuestionEnded(origin.sessionId(), origin.tab(), closing.token(), closing.action()));
        if (openIn(origin).isEmpty()) {
            tabs.setBusy(transaction, origin, Activity.RUNNING);
        }
    }

    private List<Row> openIn(Origin run) {
        return select(
                "q.session_id = ? AND q.run = ? AND q.closed_by IS NULL", run.sessionId(), requireNonNull(run.run()));
    }

    private List<Row> select(String condition, Object... values) {
        return sql.sql("SELECT e.body, e.session_id, e.tab, e.run, e.step, e.time, s.name, q.closed_by FROM questions q"
                        + " JOIN events e ON e.session_id = q.session_id AND e.seq = q.seq"
                        + " JOIN sessions s ON s.id = q.session_id WHERE " + condition + " ORDER BY e.time, e.seq")
                .params(values)
                .query((row, index) -> new Row(
                        Json.read(row.getString("body"), Event.Question.class),
                        new Origin(row.getString("session_id"), row.getString("tab"), row.getString("run")),
                        row.getString("step"),
                        Instant.ofEpochMilli(row.getLong("time")),
                        row.getString("name"),
                        row.getString("closed_by")))
                .list();
    }
}
