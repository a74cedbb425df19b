package dev.quarterdeck.center.home;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.json.Json;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.RowMapper;

/** Which node is each session's home. */
final class HomeStore {

    private static final String SELECT = "SELECT session_id, node, tenure FROM session_homes";
    private static final RowMapper<Home> HOME =
            (row, index) -> new Home(row.getString(1), row.getString(2), row.getLong(3));

    private final Queries queries;
    private final Presence presence;
    private final String me;

    HomeStore(Queries queries, Presence presence, String me) {
        this.queries = queries;
        this.presence = presence;
        this.me = me;
    }

    /** The session's home, which is this node from now on if it had none or a dead one. */
    Home settle(String sessionId) {
        Map<String, String> parameters = Map.of("session", sessionId, "me", me);
        while (true) {
            Optional<Home> living = queries.run(
                    sql -> sql.sql(SELECT + " WHERE session_id = :session AND NOT " + presence.isGone("node"))
                            .params(parameters)
                            .query(HOME)
                            .optional());
            if (living.isPresent()) {
                return living.get();
            }
            try {
                queries.run(sql -> sql.sql("INSERT INTO session_homes AS home (session_id, node, tenure)"
                                + " VALUES (:session, :me, txid_current()) ON CONFLICT (session_id) DO UPDATE"
                                + " SET node = :me, tenure = excluded.tenure, counts = '{}' WHERE "
                                + presence.isGone("home.node"))
                        .params(parameters)
                        .update());
            } catch (DataIntegrityViolationException removed) {
                throw ProblemException.notFound("The session " + sessionId + " was deleted.");
            }
        }
    }

    boolean isHere(String sessionId) {
        return queries.run(sql -> sql.sql(SELECT + " WHERE session_id = ? AND node = ?")
                        .params(sessionId, me)
                        .query(HOME)
                        .optional())
                .isPresent();
    }

    Set<Home> allHere() {
        return queries.run(
                sql -> sql.sql(SELECT + " WHERE node = ?").param(me).query(HOME).set());
    }

    void saveCounts(Home home, Map<String, Integer> counts) {
        queries.run(sql -> sql.sql("UPDATE session_homes SET counts = ? WHERE session_id = ? AND tenure = ?")
                .params(Json.write(counts), home.sessionId(), home.tenure())
                .update());
    }

    int count(String sessionId, String name) {
        return queries.run(sql -> sql.sql("SELECT counts FROM session_homes WHERE session_id = ? AND "
                                + Presence.isPresent("node"))
                        .param(sessionId)
                        .query(String.class)
                        .optional())
                .map(counts -> Json.MAPPER.readTree(counts).path(name).asInt(0))
                .orElse(0);
    }
}
