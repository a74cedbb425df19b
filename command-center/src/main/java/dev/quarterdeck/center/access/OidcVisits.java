package dev.quarterdeck.center.access;

import dev.quarterdeck.center.account.Tokens;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.store.Ids;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Sign-ins that are away at the identity provider. They are stored, since the browser may come back to another node. */
@Component
final class OidcVisits {

    static final Duration LIFE = Duration.ofMinutes(10);

    record Visit(String state, String nonce, String verifier, String redirectUri) {}

    private final JdbcClient sql;
    private final LogWriter log;

    OidcVisits(JdbcClient sql, LogWriter log) {
        this.sql = sql;
        this.log = log;
    }

    Visit begin(String redirectUri) {
        var visit = new Visit(Ids.random(32), Ids.random(32), Ids.random(32), redirectUri);
        return log.writeEssential(transaction -> {
            Instant now = transaction.now();
            sql.sql("DELETE FROM oidc_visits WHERE expires_at <= ?")
                    .param(now.toEpochMilli())
                    .update();
            sql.sql(
                            "INSERT INTO oidc_visits (state_hash, nonce, verifier, redirect_uri, expires_at) VALUES (?, ?, ?, ?, ?)")
                    .params(
                            Tokens.hash(visit.state()),
                            visit.nonce(),
                            visit.verifier(),
                            redirectUri,
                            now.plus(LIFE).toEpochMilli())
                    .update();
            return visit;
        });
    }

    /** Gives a visit once. */
    Optional<Visit> take(String state) {
        String hash = Tokens.hash(state);
        return sql.sql("SELECT nonce, verifier, redirect_uri FROM oidc_visits WHERE state_hash = ? AND expires_at > ?")
                .params(hash, System.currentTimeMillis())
                .query((row, index) -> new Visit(state, row.getString(1), row.getString(2), row.getString(3)))
                .optional()
                .filter(visit -> delete(hash) == 1);
    }

    private int delete(String hash) {
        return log.writeEssential(transaction -> sql.sql("DELETE FROM oidc_visits WHERE state_hash = ?")
                .param(hash)
                .update());
    }
}
