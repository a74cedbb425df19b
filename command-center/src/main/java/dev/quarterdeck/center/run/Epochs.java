package dev.quarterdeck.center.run;

import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Counts the takeovers of each tree of launches, on PostgreSQL. */
final class Epochs {

    private final JdbcClient sql;

    Epochs(JdbcClient sql) {
        this.sql = sql;
    }

    /**
     * Returns the tree's new epoch; empty if the tree has ended, or was picked again since.
     *
     * @param pick the version of the scheduler's row that this node picked
     */
    Optional<Long> raise(String task, String root, long pick) {
        return sql.sql("UPDATE runs SET epoch = epoch + 1 WHERE id = ? AND NOT ended AND EXISTS (SELECT 1 FROM"
                        + " scheduled_tasks WHERE task_name = ? AND task_instance = ? AND version = ?) RETURNING epoch")
                .params(root, task, root, pick)
                .query(Long.class)
                .optional();
    }

    boolean isCurrent(String root, long epoch) {
        return sql.sql("SELECT EXISTS (SELECT 1 FROM runs WHERE id = ? AND epoch = ?)")
                .params(root, epoch)
                .query(Boolean.class)
                .single();
    }

    /** The unfinished trees that the scheduler does not know, as after a move from SQLite. */
    List<String> unscheduledRoots() {
        return sql.sql("SELECT id FROM runs WHERE NOT ended AND parent IS NULL"
                        + " AND NOT EXISTS (SELECT 1 FROM scheduled_tasks WHERE task_instance = runs.id)")
                .query((row, index) -> row.getString(1))
                .list();
    }
}
