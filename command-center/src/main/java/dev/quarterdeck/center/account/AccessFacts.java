package dev.quarterdeck.center.account;

import dev.quarterdeck.center.log.LogWriter;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The few values about access that all nodes must agree on. */
@Component
public final class AccessFacts {

    private final JdbcClient sql;
    private final LogWriter log;

    AccessFacts(JdbcClient sql, LogWriter log) {
        this.sql = sql;
        this.log = log;
    }

    public Optional<String> find(String name) {
        return sql.sql("SELECT fact FROM access_facts WHERE name = ?")
                .param(name)
                .query(String.class)
                .optional();
    }

    /** The stored value, which is {@code proposed} if there was none. */
    public String agree(String name, String proposed) {
        return find(name).orElseGet(() -> {
            store(name, proposed, "NOTHING");
            return find(name).orElseThrow();
        });
    }

    public void put(String name, String fact) {
        store(name, fact, "UPDATE SET fact = excluded.fact");
    }

    private void store(String name, String fact, String onConflict) {
        log.writeEssential(transaction -> sql.sql(
                        "INSERT INTO access_facts (name, fact) VALUES (?, ?) ON CONFLICT (name) DO " + onConflict)
                .params(name, fact)
                .update());
    }
}
