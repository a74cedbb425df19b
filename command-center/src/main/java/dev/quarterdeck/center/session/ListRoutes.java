package dev.quarterdeck.center.session;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.http.Requests;
import dev.quarterdeck.center.search.SearchIndex;
import dev.quarterdeck.center.search.SearchIndex.SearchMatch;
import dev.quarterdeck.center.search.SearchWords;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The route that lists and searches sessions. */
@RestController
@OpenTo(USERS)
final class ListRoutes {

    private static final int MAX_PAGE = 100;

    /** A search has a match for each session, in the same order; a plain list has none. */
    record SessionList(List<Session> sessions, int total, List<SearchMatch> matches) {}

    private final SessionStore store;
    private final SearchIndex search;
    private final KernelCounts kernels;
    private final Users users;

    ListRoutes(SessionStore store, SearchIndex search, KernelCounts kernels, Users users) {
        this.store = store;
        this.search = search;
        this.kernels = kernels;
        this.users = users;
    }

    @GetMapping("/api/sessions")
    SessionList list(
            @RequestParam(defaultValue = "") String status,
            @RequestParam(required = false) @Nullable Boolean archived,
            @RequestParam(defaultValue = "") String project,
            @RequestParam(defaultValue = "") List<String> ids,
            @RequestParam(defaultValue = "") String q,
            @RequestParam(defaultValue = "50") int limit,
            @RequestParam(defaultValue = "0") int offset) {
        Requests.requirePage(limit, offset, MAX_PAGE);
        if (ids.size() > MAX_PAGE) {
            throw ProblemException.invalid("ids names more than " + MAX_PAGE + " sessions. Ask in several requests.");
        }
        SearchWords words = SearchWords.of(q);
        var filter = new SessionFilter(users.caller())
                .status(status.isEmpty() ? null : parseStatus(status))
                .archived(archived)
                .project(project)
                .among(ids)
                .holding(words);
        if (words.all().isEmpty()) {
            return new SessionList(counted(store.page(filter, limit, offset)), store.count(filter), List.of());
        }
        // A search reads the texts, so the page and the total come from one pass.
        List<String> found = store.ids(filter);
        List<String> wanted = found.stream().skip(offset).limit(limit).toList();
        List<Session> page =
                wanted.isEmpty() ? List.of() : store.page(new SessionFilter(users.caller()).among(wanted), limit, 0);
        return new SessionList(
                counted(page),
                found.size(),
                page.stream()
                        .map(session -> search.explain(session.id(), session.name(), words))
                        .toList());
    }

    private List<Session> counted(List<Session> sessions) {
        return sessions.stream().map(kernels::counted).toList();
    }

    private static SessionStatus parseStatus(String name) {
        return Stream.of(SessionStatus.values())
                .filter(status -> status.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> ProblemException.invalid(
                        "There is no status " + name + ". Use active, paused, completed or archived."));
    }
}
