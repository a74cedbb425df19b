package dev.quarterdeck.center.host;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.UserStore;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.profile.Profiles;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of what modules keep for each user. */
@Component
final class UserRecords implements UserStore {

    private static final String ON_SHELF = " WHERE user_name = ? AND shelf = ? AND COALESCE(profile_id, '') = ?";
    private static final String WITH_KEY = ON_SHELF + " AND record_key = ?";

    private final JdbcClient sql;
    private final LogWriter log;
    private final Profiles profiles;

    UserRecords(JdbcClient sql, LogWriter log, Profiles profiles) {
        this.sql = sql;
        this.log = log;
        this.profiles = profiles;
    }

    @Override
    public <T extends Record> Shelf<T> shelf(String user, String name, Class<T> type) {
        return new StoredShelf<>(new Rows<>(user, null, name, type));
    }

    @Override
    public <T extends Record> Shelf<T> profileShelf(String user, String profileId, String name, Class<T> type) {
        return new StoredShelf<>(new Rows<>(user, profileId, name, type));
    }

    private static boolean isKey(String text) {
        return !text.isEmpty() && text.length() <= MAX_KEY_CHARS && text.indexOf(0) < 0;
    }

    private static String requireKey(String what, String text) {
        if (!isKey(text)) {
            throw ProblemException.invalid(what + " must have 1 to " + MAX_KEY_CHARS + " characters, and no NUL.");
        }
        return text;
    }

    /** Keeps the rows' writing methods out of reach outside the writer's transactions. */
    private final class StoredShelf<T extends Record> implements Shelf<T> {
        private final Rows<T> rows;

        StoredShelf(Rows<T> rows) {
            this.rows = rows;
        }

        @Override
        public Optional<T> get(String key) {
            return rows.get(key);
        }

        @Override
        public List<T> all() {
            return rows.all();
        }

        @Override
        public <R> R edit(Function<Editor<T>, R> work) {
            return log.write(transaction -> {
                if (rows.profileId != null) {
                    profiles.get(rows.user, rows.profileId);
                }
                return work.apply(rows);
            });
        }
    }

    private final class Rows<T extends Record> implements Editor<T> {
        private final String user;
        private final @Nullable String profileId;
        private final String shelf;
        private final Class<T> type;

        Rows(String user, @Nullable String profileId, String shelf, Class<T> type) {
            this.user = user;
            this.profileId = profileId;
            this.shelf = requireKey("A shelf's name", shelf);
            this.type = type;
        }

        @Override
        public Optional<T> get(String key) {
            return isKey(key)
                    ? read(statement("SELECT body FROM user_records" + WITH_KEY).param(key)).stream()
                            .findFirst()
                    : Optional.empty();
        }

        @Override
        public List<T> all() {
            return read(statement("SELECT body FROM user_records" + ON_SHELF + " ORDER BY record_key"));
        }

        @Override
        public void put(String key, T value) {
            String body = Json.write(value);
            if (body.length() > MAX_VALUE_CHARS) {
                throw ProblemException.tooLarge(
                        "A record of " + shelf + " can have at most " + MAX_VALUE_CHARS + " characters of JSON.");
            }
            if (!remove(requireKey("A record's key", key)) && count() >= MAX_RECORDS) {
                throw ProblemException.conflict(
                        shelf + " holds its limit of " + MAX_RECORDS + " records. Delete some.");
            }
            sql.sql("INSERT INTO user_records (user_name, shelf, record_key, body, profile_id) VALUES (?, ?, ?, ?, ?)")
                    .params(user, shelf, key, body)
                    .param(profileId)
                    .update();
        }

        @Override
        public boolean remove(String key) {
            return isKey(key)
                    && statement("DELETE FROM user_records" + WITH_KEY)
                                    .param(key)
                                    .update()
                            > 0;
        }

        @Override
        public int clear() {
            return statement("DELETE FROM user_records" + ON_SHELF).update();
        }

        private int count() {
            return statement("SELECT COUNT(*) FROM user_records" + ON_SHELF)
                    .query(Integer.class)
                    .single();
        }

        private JdbcClient.StatementSpec statement(String text) {
            return sql.sql(text).params(user, shelf, requireNonNullElse(profileId, ""));
        }

        private List<T> read(JdbcClient.StatementSpec query) {
            return query.query((row, index) -> Json.read(row.getString(1), type))
                    .list();
        }
    }
}
