package dev.quarterdeck.center.account;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.store.Ids;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of accounts. The owner's is always there, active and an administrator's. */
@Component
public final class Accounts {

    private static final int MAX_WAITING = 200;

    private final JdbcClient sql;
    private final LogWriter log;

    Accounts(JdbcClient sql, LogWriter log) {
        this.sql = sql;
        this.log = log;
        if (find(Users.OWNER).isEmpty()) {
            // Nodes may start together.
            log.writeEssential(transaction -> sql.sql("""
                            INSERT INTO accounts (id, name, folded_name, administrator, status, created_at)
                            VALUES (?, 'admin', 'admin', 1, 'ACTIVE', ?) ON CONFLICT DO NOTHING""")
                    .params(Users.OWNER, transaction.now().toEpochMilli())
                    .update());
        }
    }

    public Optional<Account> find(String id) {
        return where("id = ?", id.replace('\0', '?'));
    }

    public Account get(String id) {
        return find(id).orElseThrow(
                        () -> ProblemException.notFound("There is no such user. GET /api/users lists them."));
    }

    /** Empty if the user is disabled, waiting or deleted. */
    public Optional<Account> active(String id) {
        return find(id).filter(account -> account.status() == AccountStatus.ACTIVE);
    }

    /** Ignores case. */
    public Optional<Account> named(String name) {
        return where("folded_name = ?", AccountNames.folded(name));
    }

    public List<Account> all() {
        return sql.sql("SELECT * FROM accounts ORDER BY folded_name")
                .query(Accounts::read)
                .list();
    }

    public Optional<String> passwordHash(String id) {
        return sql.sql("SELECT password_hash FROM accounts WHERE id = ? AND password_hash IS NOT NULL")
                .param(id)
                .query(String.class)
                .optional();
    }

    public Account create(@Nullable String name, String passwordHash, boolean administrator) {
        return log.write(transaction -> {
            String id = insert(available(name, ""), administrator, AccountStatus.ACTIVE);
            storePassword(id, passwordHash);
            return get(id);
        });
    }

    /** The account of an identity provider's user, made at the first visit. A name never links it to another account. */
    public Account ofIdentity(String issuer, String subject, String wantedName, AccountStatus ifNew) {
        return log.writeEssential(transaction -> where("issuer = ? AND subject = ?", issuer, subject)
                .orElseGet(() -> join(issuer, subject, AccountNames.nearest(wantedName), ifNew)));
    }

    /** Changes what is not null. An account that stops being active is signed out everywhere. */
    public Account change(
            String id, @Nullable String name, @Nullable Boolean administrator, @Nullable AccountStatus status) {
        return log.writeEssential(transaction -> {
            Account before = get(id);
            String newName = name == null ? before.name() : available(name, id);
            boolean administers = requireNonNullElse(administrator, before.administrator());
            AccountStatus newStatus = requireNonNullElse(status, before.status());
            if (id.equals(Users.OWNER) && (!administers || newStatus != AccountStatus.ACTIVE)) {
                throw ProblemException.conflict("The first administrator cannot be disabled, deleted or made an"
                        + " ordinary user, so that the server always has one.");
            }
            sql.sql("UPDATE accounts SET name = ?, folded_name = ?, administrator = ?, status = ? WHERE id = ?")
                    .params(newName, AccountNames.folded(newName), administers ? 1 : 0, newStatus.name(), id)
                    .update();
            if (newStatus != AccountStatus.ACTIVE) {
                sql.sql("DELETE FROM tokens WHERE account_id = ? AND kind = 'SIGN_IN'")
                        .param(id)
                        .update();
            }
            return get(id);
        });
    }

    /** Sets or removes the password. That ends the printed keys, and every sign-in but the one with the id {@code kept}. */
    public void setPassword(String id, @Nullable String hash, String kept) {
        log.writeEssential(transaction -> {
            storePassword(id, hash);
            return sql.sql("DELETE FROM tokens WHERE account_id = ? AND kind IN ('SIGN_IN', 'PRINTED_KEY') AND id <> ?")
                    .params(id, kept)
                    .update();
        });
    }

    public void delete(String id) {
        log.writeEssential(transaction ->
                sql.sql("DELETE FROM accounts WHERE id = ?").param(id).update());
    }

    private Account join(String issuer, String subject, String wantedName, AccountStatus status) {
        int waiting = sql.sql("SELECT COUNT(*) FROM accounts WHERE status = 'WAITING'")
                .query(Integer.class)
                .single();
        if (status == AccountStatus.WAITING && waiting >= MAX_WAITING) {
            throw ProblemException.conflict(MAX_WAITING + " users are waiting for approval. Approve or delete some.");
        }
        String name = wantedName;
        for (int number = 2; named(name).isPresent(); number++) {
            name = wantedName + " " + number;
        }
        String id = insert(name, false, status);
        sql.sql("UPDATE accounts SET issuer = ?, subject = ? WHERE id = ?")
                .params(issuer, subject, id)
                .update();
        return get(id);
    }

    private String insert(String name, boolean administrator, AccountStatus status) {
        String id = Ids.random(8);
        sql.sql(
                        "INSERT INTO accounts (id, name, folded_name, administrator, status, created_at) VALUES (?, ?, ?, ?, ?, ?)")
                .params(
                        id,
                        name,
                        AccountNames.folded(name),
                        administrator ? 1 : 0,
                        status.name(),
                        System.currentTimeMillis())
                .update();
        return id;
    }

    private void storePassword(String id, @Nullable String hash) {
        sql.sql("UPDATE accounts SET password_hash = ? WHERE id = ?")
                .param(hash)
                .param(id)
                .update();
    }

    private String available(@Nullable String typed, String forId) {
        String name = AccountNames.checked(typed);
        if (named(name).filter(holder -> !holder.id().equals(forId)).isPresent()) {
            throw ProblemException.conflict("There is already a user named \"" + name + "\". Choose another name.");
        }
        return name;
    }

    private Optional<Account> where(String condition, Object... values) {
        return sql.sql("SELECT * FROM accounts WHERE " + condition)
                .params(values)
                .query(Accounts::read)
                .optional();
    }

    private static Account read(ResultSet row, int index) throws SQLException {
        return new Account(
                row.getString("id"),
                row.getString("name"),
                row.getInt("administrator") != 0,
                AccountStatus.valueOf(row.getString("status")),
                row.getString("issuer"),
                Instant.ofEpochMilli(row.getLong("created_at")));
    }
}
