package dev.quarterdeck.center.trash;

import dev.quarterdeck.center.cluster.Bus;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Marks runs as stopped in the commit that deletes their session or disables their user. If this node dies straight
 * after it, none of them resumes, and the nodes that run them have been told.
 */
@Component
final class RunStopMarks {

    private final JdbcClient sql;
    private final Bus bus;

    RunStopMarks(JdbcClient sql, Bus bus) {
        this.sql = sql;
        this.bus = bus;
    }

    /** Returns the number of runs. */
    int markSession(String id, String reason) {
        return mark("session_id = ?", id, reason);
    }

    /** Returns the number of runs. */
    int markUser(String user, String reason) {
        return mark("session_id IN (SELECT id FROM sessions WHERE user_name = ?)", user, reason);
    }

    private int mark(String condition, String value, String reason) {
        List<String> roots = sql.sql("UPDATE runs SET stop_reason = COALESCE(stop_reason, ?) WHERE NOT ended AND "
                        + condition + " RETURNING root")
                .params(reason, value)
                .query((row, index) -> row.getString(1))
                .list();
        roots.forEach(root -> bus.publish(Bus.TREE_CHANGED, root));
        return roots.size();
    }
}
