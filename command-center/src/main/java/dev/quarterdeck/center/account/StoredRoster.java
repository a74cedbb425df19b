package dev.quarterdeck.center.account;

import dev.quarterdeck.center.identity.Caller;
import dev.quarterdeck.center.identity.Roster;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads accounts without the writer, so that what the writer depends on can ask too. */
@Component
final class StoredRoster implements Roster {

    private final JdbcClient sql;

    StoredRoster(JdbcClient sql) {
        this.sql = sql;
    }

    @Override
    public List<Caller> everyone() {
        return sql.sql("SELECT * FROM accounts ORDER BY folded_name").query(Accounts::read).list().stream()
                .map(Account::asCaller)
                .toList();
    }

    @Override
    public Optional<Caller> active(String id) {
        return sql.sql("SELECT * FROM accounts WHERE id = ? AND status = 'ACTIVE'")
                .param(id)
                .query(Accounts::read)
                .optional()
                .map(Account::asCaller);
    }
}
