package dev.quarterdeck.center.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.store.Ids;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Keys and cookies. They are too random to guess, so a fast hash protects them and a request costs one look-up. */
@Component
public final class Tokens {

    private static final Logger LOG = LoggerFactory.getLogger(Tokens.class);
    private static final int MAX_OF_A_KIND = 100;
    private static final int MAX_LABEL_CHARS = 100;
    private static final Duration USE_PRECISION = Duration.ofHours(1);

    private final JdbcClient sql;
    private final LogWriter log;

    Tokens(JdbcClient sql, LogWriter log) {
        this.sql = sql;
        this.log = log;
    }

    /** Returns the secret, which cannot be had again. */
    public String issueKey(String accountId, @Nullable String typedLabel) {
        String label = requireNonNullElse(typedLabel, "").strip();
        if (!label.matches("\\P{Cc}{1," + MAX_LABEL_CHARS + "}")) {
            throw ProblemException.invalid(
                    "A key needs a label of 1 to " + MAX_LABEL_CHARS + " characters on one line.");
        }
        return log.write(transaction -> {
            if (of(accountId, TokenKind.KEY).size() >= MAX_OF_A_KIND) {
                throw ProblemException.conflict("An account can have " + MAX_OF_A_KIND + " keys. Revoke one first.");
            }
            return insert(accountId, TokenKind.KEY, label, Long.MAX_VALUE);
        });
    }

    /** Returns the secret. Past the limit of its kind, the token that has gone unused longest makes room. */
    public String issue(String accountId, TokenKind kind, Duration life) {
        return log.writeEssential(transaction -> {
            long now = transaction.now().toEpochMilli();
            sql.sql("""
                            DELETE FROM tokens WHERE account_id = :account AND kind = :kind AND (expires_at <= :now
                            OR id NOT IN (SELECT id FROM tokens WHERE account_id = :account AND kind = :kind
                                          ORDER BY COALESCE(used_at, created_at) DESC LIMIT :room))""")
                    .params(Map.of("account", accountId, "kind", kind.name(), "now", now, "room", MAX_OF_A_KIND - 1))
                    .update();
            return insert(accountId, kind, "", now + life.toMillis());
        });
    }

    /** Empty for a secret that is unknown, revoked or expired. */
    public Optional<Token> withSecret(String secret) {
        return live("hash = ?", hash(secret)).stream().findFirst();
    }

    public boolean isLive(String id) {
        return !live("id = ?", id).isEmpty();
    }

    public List<Token> of(String accountId, TokenKind kind) {
        return live("account_id = ? AND kind = ?", accountId, kind.name());
    }

    public void noteUse(Token token) {
        Instant now = Instant.now();
        if (token.usedAt() != null && token.usedAt().plus(USE_PRECISION).isAfter(now)) {
            return;
        }
        try {
            log.write(transaction -> sql.sql("UPDATE tokens SET used_at = ? WHERE id = ?")
                    .params(now.toEpochMilli(), token.id())
                    .update());
        } catch (ProblemException e) {
            // A full disk must not keep out the one who comes to free it.
            LOG.debug("The use of a token was not noted: {}", e.getMessage());
        }
    }

    public void revoke(String id) {
        log.writeEssential(transaction ->
                sql.sql("DELETE FROM tokens WHERE id = ?").param(id).update());
    }

    /** Revokes all of a kind but the one with the id {@code kept}. */
    public void revokeAll(String accountId, TokenKind kind, String kept) {
        log.writeEssential(transaction -> sql.sql("DELETE FROM tokens WHERE account_id = ? AND kind = ? AND id <> ?")
                .params(accountId, kind.name(), kept)
                .update());
    }

    public static String hash(String secret) {
        return Ids.hash(secret.getBytes(UTF_8));
    }

    private String insert(String accountId, TokenKind kind, String label, long expiry) {
        // The prefix lets a scanner for leaked secrets recognise one.
        String secret = "qd_" + Ids.random(32);
        sql.sql(
                        "INSERT INTO tokens (id, hash, account_id, kind, label, created_at, expires_at) VALUES (?, ?, ?, ?, ?, ?, ?)")
                .params(Ids.random(8), hash(secret), accountId, kind.name(), label, System.currentTimeMillis(), expiry)
                .update();
        return secret;
    }

    private List<Token> live(String condition, Object... values) {
        return sql.sql("SELECT * FROM tokens WHERE " + condition + " AND expires_at > ? ORDER BY created_at, id")
                .params(values)
                .param(System.currentTimeMillis())
                .query(Tokens::read)
                .list();
    }

    private static Token read(ResultSet row, int index) throws SQLException {
        long used = row.getLong("used_at");
        return new Token(
                row.getString("id"),
                row.getString("account_id"),
                TokenKind.valueOf(row.getString("kind")),
                row.getString("label"),
                Instant.ofEpochMilli(row.getLong("created_at")),
                used == 0 ? null : Instant.ofEpochMilli(used));
    }
}
