package dev.quarterdeck.center.stream;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogQuery;
import dev.quarterdeck.center.log.LogReader;
import dev.quarterdeck.center.session.SessionStore;
import dev.quarterdeck.center.session.TabStore;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The two event streams as server-sent events. */
@RestController
@OpenTo(USERS)
final class StreamRoutes {

    private static final int MAX_LIMIT = 10_000;

    private final SessionStore sessions;
    private final TabStore tabs;
    private final LogReader log;
    private final Feeds feeds;
    private final Users users;

    StreamRoutes(SessionStore sessions, TabStore tabs, LogReader log, Feeds feeds, Users users) {
        this.sessions = sessions;
        this.tabs = tabs;
        this.log = log;
        this.feeds = feeds;
        this.users = users;
    }

    @GetMapping("/api/sessions/{id}/events")
    void sessionEvents(
            @PathVariable String id,
            @RequestHeader(name = "Last-Event-ID", required = false) @Nullable Long lastEventId,
            @RequestParam(defaultValue = "0") long after,
            @RequestParam(defaultValue = "true") boolean follow,
            @RequestParam(defaultValue = "full") String debug,
            @RequestParam(required = false) @Nullable String tab,
            @RequestParam(required = false) @Nullable Long before,
            @RequestParam(required = false) @Nullable Integer limit,
            HttpServletResponse response) {
        if (!debug.equals("full") && !debug.equals("brief")) {
            throw ProblemException.invalid("debug is full or brief, not " + debug + ".");
        }
        if (limit != null && (limit < 1 || limit > MAX_LIMIT)) {
            throw ProblemException.invalid("limit must be from 1 to " + MAX_LIMIT + ".");
        }
        // A browser that reconnects repeats its first URL, so the header is the newer of the two.
        LogQuery query = LogQuery.of(sessions.get(id).id())
                .only(LogQuery.Scope.EVENTS)
                .inTab(tab == null ? null : tabs.get(id, tab).id())
                .after(requireNonNullElse(lastEventId, after))
                .before(requireNonNullElse(before, Long.MAX_VALUE));
        if (limit != null && lastEventId == null) {
            List<Entry> newest = log.last(sinceTabOpened(query), limit);
            query = newest.isEmpty() ? query : query.after(newest.getFirst().seq() - 1);
        }
        boolean brief = debug.equals("brief");
        if (follow && before == null) {
            feeds.follow(query, brief, () -> new EventSink(response));
        } else {
            feeds.replay(query, brief, () -> new EventSink(response));
        }
    }

    @GetMapping("/api/events")
    void notices(HttpServletResponse response) {
        feeds.followNotices(users.caller(), () -> new EventSink(response));
    }

    /** Spares the search for a tab's newest events a walk through all that came before the tab was opened. */
    private LogQuery sinceTabOpened(LogQuery query) {
        if (query.tab() == null) {
            return query;
        }
        List<Entry> opened = log.first(query.ofTypes(Event.TabOpened.class), 1);
        return opened.isEmpty() ? query : query.after(opened.getFirst().seq() - 1);
    }
}
