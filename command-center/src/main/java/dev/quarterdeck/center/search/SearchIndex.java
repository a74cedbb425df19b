package dev.quarterdeck.center.search;

import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.search.Snippets.TextSpan;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The folded copies of messages and results, and the way from them back to the log. */
@Component
public final class SearchIndex {

    /**
     * Why a search found a session.
     *
     * @param message the one that holds the most words; null if only the name holds any
     */
    public record SearchMatch(
            String sessionId, List<TextSpan> name, @Nullable MatchedMessage message) {}

    record MatchedMessage(String tab, String tabTitle, long seq, List<TextSpan> snippet) {}

    private record Found(String tab, String tabTitle, long seq, String body) {}

    private final JdbcClient sql;

    SearchIndex(JdbcClient sql) {
        this.sql = sql;
    }

    public void add(Entry entry, String text) {
        sql.sql("INSERT INTO search_texts (session_id, seq, text) VALUES (?, ?, ?)")
                .params(entry.origin().sessionId(), entry.seq(), SearchWords.searchable(text))
                .update();
    }

    public SearchMatch explain(String sessionId, String name, SearchWords words) {
        String score = String.join(
                " + ",
                Collections.nCopies(words.all().size(), "CASE WHEN text" + SearchWords.HOLDS + " THEN 1 ELSE 0 END"));
        MatchedMessage message = sql.sql("SELECT e.tab, t.title, e.seq, e.body FROM (SELECT session_id, seq, " + score
                        + " AS score FROM search_texts WHERE session_id = ? ORDER BY score DESC, seq LIMIT 1) best"
                        + " JOIN events e ON e.session_id = best.session_id AND e.seq = best.seq"
                        + " JOIN tabs t ON t.session_id = e.session_id AND t.id = e.tab WHERE best.score > 0")
                .params(words.patterns())
                .param(sessionId)
                .query((row, index) -> new Found(row.getString(1), row.getString(2), row.getLong(3), row.getString(4)))
                .optional()
                .map(found -> new MatchedMessage(
                        found.tab(), found.tabTitle(), found.seq(), Snippets.around(contentOf(found.body()), words)))
                .orElse(null);
        return new SearchMatch(sessionId, Snippets.marked(name, words), message);
    }

    private static String contentOf(String event) {
        return Json.MAPPER.readTree(event).path("content").asString("");
    }
}
