package dev.quarterdeck.center.stream;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.model.Usage;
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

    /** What each tab's own model calls used, by the tab's id. */
    record SessionUsage(Map<String, Usage> tabs) {}

    private final SessionStore sessions;
    private final TabStore tabs;
    private final TabTotals totals;

    UsageRoutes(SessionStore sessions, TabStore tabs, TabTotals totals) {
        this.sessions = sessions;
        this.tabs = tabs;
        this.totals = totals;
    }

    @GetMapping("/api/sessions/{id}/usage")
    SessionUsage usage(@PathVariable String id, @RequestParam(required = false) @Nullable Long before) {
        var used = new LinkedHashMap<String, Usage>();
        for (Tab tab : tabs.list(sessions.get(id).id())) {
            totals.before(requireNonNullElse(before, Long.MAX_VALUE), id, tab.id())
                    .ifPresent(usage -> used.put(tab.id(), usage));
        }
        return new SessionUsage(used);
    }
}
