package dev.quarterdeck.center.quota;

import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.json.Json;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The default limits, and those of users who have their own. */
@Component
final class QuotaStore {

    /** In place of a user's id. */
    static final String DEFAULTS = "";

    private final JdbcClient sql;

    QuotaStore(JdbcClient sql) {
        this.sql = sql;
    }

    /** The defaults spare the first administrator, whose data may be older than they are. */
    Quota inForce(String user) {
        return own(user).orElseGet(() -> user.equals(Users.OWNER) ? Quota.NONE : defaults());
    }

    Quota defaults() {
        return own(DEFAULTS).orElse(Quota.STANDARD);
    }

    Optional<Quota> own(String user) {
        return sql.sql("SELECT body FROM quotas WHERE user_name = ?")
                .param(user)
                .query((row, index) -> Json.read(row.getString(1), Quota.class))
                .optional();
    }

    int put(String user, Quota quota) {
        return sql.sql(
                        "INSERT INTO quotas (user_name, body) VALUES (?, ?) ON CONFLICT (user_name) DO UPDATE SET body = excluded.body")
                .params(user, Json.write(quota))
                .update();
    }

    int remove(String user) {
        return sql.sql("DELETE FROM quotas WHERE user_name = ?").param(user).update();
    }
}
