package dev.quarterdeck.center.run;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.model.Usage;
import dev.quarterdeck.center.log.LogTransaction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of runs. */
@Component
public final class RunStore {

    private final JdbcClient sql;

    RunStore(JdbcClient sql) {
        this.sql = sql;
    }

    public Run get(String id) {
        return select("id = ?", id).stream()
                .findFirst()
                .orElseThrow(() -> ProblemException.notFound("The run " + id + " is gone: its session was deleted."));
    }

    Run insert(LogTransaction transaction, String id, String sessionId, String tab, @Nullable Run parent) {
        var run = new Run(
                id,
                sessionId,
                tab,
                parent == null ? null : parent.id(),
                parent == null ? id : parent.root(),
                parent == null ? 0 : parent.depth() + 1,
                transaction.end(sessionId),
                false,
                null);
        sql.sql("INSERT INTO runs (id, session_id, tab, parent, root, depth, after_seq) VALUES (?, ?, ?, ?, ?, ?, ?)")
                .params(Arrays.asList(id, sessionId, tab, run.parent(), run.root(), run.depth(), run.afterSeq()))
                .update();
        return run;
    }

    List<Run> unfinished() {
        return select("NOT ended");
    }

    /** Parents come before their children. */
    List<Run> unfinishedIn(String sessionId) {
        return select("session_id = ? AND ended = FALSE ORDER BY depth", sessionId);
    }

    List<Run> unfinishedInTree(Run root) {
        return select("session_id = ? AND ended = FALSE AND root = ? ORDER BY depth", root.sessionId(), root.id());
    }

    /** Stored, so that a run which is stopped just before a crash stays stopped. The first reason stands. */
    void requestStop(Run run, String reason) {
        sql.sql("UPDATE runs SET stop_reason = COALESCE(stop_reason, ?) WHERE id = ?")
                .params(reason, run.id())
                .update();
    }

    void setBudget(Run run, Budget budget) {
        sql.sql("UPDATE runs SET budget_tokens = ?, budget_cost = ? WHERE id = ?")
                .params(budget.tokens(), budget.cost(), run.id())
                .update();
    }

    Optional<Budget> budgetOfTree(Run member) {
        return sql.sql("SELECT budget_tokens, budget_cost FROM runs WHERE id = ? AND budget_tokens IS NOT NULL")
                .param(member.root())
                .query((row, index) -> new Budget(row.getLong(1), row.getDouble(2)))
                .optional();
    }

    void markEnded(Run run) {
        sql.sql("UPDATE runs SET ended = TRUE WHERE id = ?").param(run.id()).update();
    }

    void addUsage(String runId, Usage usage) {
        sql.sql(
                        "UPDATE runs SET prompt_tokens = prompt_tokens + ?, completion_tokens = completion_tokens + ?,"
                                + " total_tokens = total_tokens + ?, cost = cost + ?, estimated = (estimated OR ?) WHERE id = ?")
                .params(
                        usage.promptTokens(),
                        usage.completionTokens(),
                        usage.totalTokens(),
                        usage.cost(),
                        usage.estimated(),
                        runId)
                .update();
    }

    /** The run's own calls, and those of its children that have ended. */
    Usage usage(Run run) {
        return usageWhere("id = ?", run.id());
    }

    /** A run that has ended is counted in its parent, so the unfinished ones hold it all. */
    Usage usageOfTree(Run member) {
        return usageWhere("session_id = ? AND ended = FALSE AND root = ?", member.sessionId(), member.root());
    }

    private Usage usageWhere(String condition, Object... values) {
        return sql
                .sql("SELECT prompt_tokens, completion_tokens, total_tokens, cost, estimated FROM runs WHERE "
                        + condition)
                .params(values)
                .query((row, index) ->
                        new Usage(row.getLong(1), row.getLong(2), row.getLong(3), row.getDouble(4), row.getBoolean(5)))
                .list()
                .stream()
                .reduce(Usage.NONE, Usage::plus);
    }

    /** Counts a restart, and returns how many in a row have found the run with this many steps. */
    int countRestart(Run run, int steps) {
        return sql.sql("UPDATE runs SET steps_at_restart = ?, stalled_restarts ="
                        + " CASE WHEN steps_at_restart = ? THEN stalled_restarts + 1 ELSE 1 END"
                        + " WHERE id = ? RETURNING stalled_restarts")
                .params(steps, steps, run.id())
                .query(Integer.class)
                .single();
    }

    private List<Run> select(String condition, Object... values) {
        return sql.sql("SELECT id, session_id, tab, parent, root, depth, after_seq, ended, stop_reason FROM runs WHERE "
                        + condition)
                .params(values)
                .query((row, index) -> new Run(
                        row.getString(1),
                        row.getString(2),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5),
                        row.getInt(6),
                        row.getLong(7),
                        row.getBoolean(8),
                        row.getString(9)))
                .list();
    }
}
