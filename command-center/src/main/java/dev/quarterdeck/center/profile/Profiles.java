package dev.quarterdeck.center.profile;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.session.Notice;
import dev.quarterdeck.center.session.Notices;
import dev.quarterdeck.center.session.SessionStore;
import dev.quarterdeck.center.store.Ids;
import dev.quarterdeck.internal.Phrases;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of profiles. No two of a user's have names that differ only in case. */
@Component
public final class Profiles {

    private static final int MAX_PROFILES = 200;

    private final JdbcClient sql;
    private final SessionStore sessions;
    private final Notices notices;

    Profiles(JdbcClient sql, SessionStore sessions, Notices notices) {
        this.sql = sql;
        this.sessions = sessions;
        this.notices = notices;
    }

    /** Throws a not-found problem if there is no such session. */
    public Optional<Profile> ofSession(String sessionId) {
        return Optional.ofNullable(sessions.get(sessionId).profile()).flatMap(id -> first("id = ?", id));
    }

    /** By its id, or else by its name. */
    public Optional<Profile> find(String user, String idOrName) {
        return first("user_name = ? AND id = ?", user, Phrases.oneLine(idOrName))
                .or(() -> named(user, idOrName));
    }

    /** For a profile that a request's path names: a missing one is not found. */
    public Profile get(String user, String idOrName) {
        return find(user, idOrName).orElseThrow(() -> ProblemException.notFound(missing(idOrName)));
    }

    /** For a profile that a request's field names: a missing one makes the request invalid. */
    public Profile resolve(String user, String idOrName) {
        return find(user, idOrName).orElseThrow(() -> ProblemException.invalid(missing(idOrName)));
    }

    List<Profile> all(String user) {
        return select("user_name = ?", user);
    }

    Profile create(LogTransaction transaction, String user, ProfileDraft draft) {
        Profile profile = withFreeName(user, draft.toProfile(Ids.random(8)));
        int count = sql.sql("SELECT COUNT(*) FROM profiles WHERE user_name = ?")
                .param(user)
                .query(Integer.class)
                .single();
        if (count >= MAX_PROFILES) {
            throw ProblemException.conflict("There can be at most " + MAX_PROFILES + " profiles. Delete one first.");
        }
        sql.sql("INSERT INTO profiles (id, user_name, name_key, body) VALUES (?, ?, ?, ?)")
                .params(profile.id(), user, keyOf(profile.name()), Json.write(profile))
                .update();
        notices.sendTo(transaction, user, new Notice.ProfilesChanged());
        return profile;
    }

    Profile replace(LogTransaction transaction, String user, String idOrName, ProfileDraft draft) {
        Profile profile = withFreeName(user, draft.toProfile(get(user, idOrName).id()));
        sql.sql("UPDATE profiles SET name_key = ?, body = ? WHERE id = ?")
                .params(keyOf(profile.name()), Json.write(profile), profile.id())
                .update();
        notices.sendTo(transaction, user, new Notice.ProfilesChanged());
        return profile;
    }

    /** Its sessions stay, with no profile. What modules keep for it goes. */
    Profile delete(LogTransaction transaction, String user, String idOrName) {
        Profile profile = get(user, idOrName);
        sql.sql("DELETE FROM profiles WHERE id = ?").param(profile.id()).update();
        notices.sendTo(transaction, user, new Notice.ProfilesChanged());
        return profile;
    }

    private Profile withFreeName(String user, Profile profile) {
        if (find(user, profile.name())
                .filter(other -> !other.id().equals(profile.id()))
                .isPresent()) {
            throw ProblemException.conflict(
                    "There is already a profile named " + profile.name() + ". Choose another name.");
        }
        return profile;
    }

    private Optional<Profile> named(String user, String name) {
        return first("user_name = ? AND name_key = ?", user, keyOf(name));
    }

    private Optional<Profile> first(String condition, Object... values) {
        return select(condition, values).stream().findFirst();
    }

    private List<Profile> select(String condition, Object... values) {
        return sql.sql("SELECT body FROM profiles WHERE " + condition + " ORDER BY name_key")
                .params(values)
                .query((row, index) -> Json.read(row.getString(1), Profile.class))
                .list();
    }

    private static String keyOf(String name) {
        return Normalizer.normalize(Phrases.oneLine(name), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    private static String missing(String idOrName) {
        return "There is no profile " + idOrName + ". GET /api/profiles lists them.";
    }
}
