package dev.quarterdeck.center.stream;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.model.Usage;
import dev.quarterdeck.center.log.LogQuery;
import dev.quarterdeck.center.log.LogReader;
import dev.quarterdeck.center.session.SessionStore;
import dev.quarterdeck.center.session.Tab;
import dev.quarterdeck.center.session.TabStore;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Sums of a session's log, for a client that has read only its newest part. */
@RestController
final class UsageRoutes {

    private static final int PAGE = 5000;

    /** What each tab's own model calls used, by the tab's id. */
    record SessionUsage(Map<String, Usage> tabs) {}

    private final SessionStore sessions;
    private final TabStore tabs;
    private final LogReader log;

    UsageRoutes(SessionStore sessions, TabStore tabs, LogReader log) {
        this.sessions = sessions;
        this.tabs = tabs;
        this.log = log;
    }

    @GetMapping("/api/sessions/{id}/usage")
    SessionUsage usage(@PathVariable String id, @RequestParam(required = false) @Nullable Long before) {
        LogQuery replies = LogQuery.of(sessions.get(id).id())
                .ofTypes(Event.DebugCallOutput.class)
                .before(requireNonNullElse(before, Long.MAX_VALUE));
        var totals = new LinkedHashMap<String, Usage>();
        for (Tab tab : tabs.list(id)) {
            log.forEach(
                    replies.inTab(tab.id()),
                    PAGE,
                    reply -> totals.merge(
                            tab.id(), reply.as(Event.DebugCallOutput.class).usage(), Usage::plus));
        }
        return new SessionUsage(totals);
    }
}
