package dev.quarterdeck.center.session;

import dev.quarterdeck.center.search.SearchWords;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Conditions to add to a query of the table of sessions. Each method ignores a value that was not given. */
final class SessionFilter {

    private final StringBuilder sql = new StringBuilder();
    private final List<Object> parameters = new ArrayList<>();
    private boolean namesIds;

    SessionFilter(String user) {
        parameters.add(user);
    }

    SessionFilter status(@Nullable SessionStatus status) {
        return status == null ? this : and("status = ?", List.of(status.name()));
    }

    SessionFilter archived(@Nullable Boolean archived) {
        return archived == null
                ? this
                : and(archived ? "status = ?" : "status <> ?", List.of(SessionStatus.ARCHIVED.name()));
    }

    SessionFilter project(String id) {
        return id.isEmpty() ? this : and("project_id = ?", List.of(id));
    }

    SessionFilter among(List<String> ids) {
        namesIds |= !ids.isEmpty();
        return ids.isEmpty() ? this : and("id IN (?" + ", ?".repeat(ids.size() - 1) + ")", ids);
    }

    /** Each word must be in the name or in some message or result, not all in the same. */
    SessionFilter holding(SearchWords words) {
        for (String pattern : words.patterns()) {
            and(
                    "(search_name" + SearchWords.HOLDS + " OR EXISTS (SELECT 1 FROM search_texts"
                            + " WHERE session_id = sessions.id AND text" + SearchWords.HOLDS + "))",
                    List.of(pattern, pattern));
        }
        return this;
    }

    String sql() {
        // As an expression, the name keeps SQLite from walking all the user's sessions when their ids find the few
        // rows.
        return (namesIds ? " AND user_name || '' = ?" : " AND user_name = ?") + sql;
    }

    List<Object> parameters() {
        return parameters;
    }

    private SessionFilter and(String condition, List<String> values) {
        sql.append(" AND ").append(condition);
        parameters.addAll(values);
        return this;
    }
}
