package dev.quarterdeck.center.session;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ApprovalMode;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.api.host.ProfileAccess;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.registry.AgentRegistry;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes that create, change and clear sessions, and list and open their tabs. */
@RestController
@RequestMapping("/api/sessions")
@OpenTo(USERS)
final class SessionRoutes {

    record NewSession(
            @Nullable String name,
            @Nullable String model,
            @Nullable String profile,
            @Nullable String agentType,
            @Nullable ApprovalMode hitlMode) {}

    record TabRequest(@Nullable String agentType) {}

    record TabList(List<Tab> tabs) {}

    private final Sessions sessions;
    private final SessionStore store;
    private final TabStore tabs;
    private final AgentRegistry agents;
    private final LogWriter log;
    private final KernelCounts kernels;
    private final Clearing clearing;
    private final ProfileAccess profiles;
    private final Users users;

    SessionRoutes(
            Sessions sessions,
            SessionStore store,
            TabStore tabs,
            AgentRegistry agents,
            LogWriter log,
            KernelCounts kernels,
            Clearing clearing,
            ProfileAccess profiles,
            Users users) {
        this.sessions = sessions;
        this.store = store;
        this.tabs = tabs;
        this.agents = agents;
        this.log = log;
        this.kernels = kernels;
        this.clearing = clearing;
        this.profiles = profiles;
        this.users = users;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    Session create(@RequestBody(required = false) @Nullable NewSession body) {
        NewSession wanted = requireNonNullElse(body, new NewSession(null, null, null, null, null));
        String profile = Titles.given("profile", wanted.profile());
        return sessions.create(
                users.caller(),
                wanted.agentType(),
                Titles.given("name", wanted.name()),
                Titles.given("model", wanted.model()),
                requireNonNullElse(wanted.hitlMode(), ApprovalMode.NONE),
                profile == null
                        ? null
                        : profiles.resolve(users.caller(), profile).id());
    }

    @GetMapping("/{id}")
    Session get(@PathVariable String id) {
        return kernels.counted(store.get(id));
    }

    @PutMapping("/{id}")
    Session update(@PathVariable String id, @RequestBody SessionChange change) {
        SessionChange tidy = change.tidied();
        return kernels.counted(log.write(transaction -> {
            store.get(id);
            if (tidy.projectId() != null && !tidy.projectId().isEmpty()) {
                store.requireProject(users.ownerOf(id), tidy.projectId());
            }
            store.update(transaction, id, withProfileId(id, tidy));
            return store.get(id);
        }));
    }

    @PostMapping("/{id}/archive")
    Session archive(@PathVariable String id) {
        return update(id, new SessionChange(null, SessionStatus.ARCHIVED, null, null, null, null, null));
    }

    @PostMapping("/{id}/clear")
    Session clear(@PathVariable String id) {
        return clearing.clear(id);
    }

    @GetMapping("/{id}/tabs")
    TabList tabs(@PathVariable String id) {
        return new TabList(tabs.list(store.get(id).id()));
    }

    @PostMapping("/{id}/tabs")
    @ResponseStatus(HttpStatus.CREATED)
    Tab openTab(@PathVariable String id, @RequestBody TabRequest request) {
        if (request.agentType() == null) {
            throw ProblemException.invalid("agent_type is missing. GET /api/agents lists the agents.");
        }
        NewTab tab = NewTab.of(agents.get(request.agentType()));
        return log.write(transaction -> tabs.open(transaction, store.get(id).id(), tab, null));
    }

    /** A request may give a profile's name. The session keeps its id, which outlives a rename. */
    private SessionChange withProfileId(String sessionId, SessionChange change) {
        String profile = change.profile();
        return profile == null || profile.isEmpty()
                ? change
                : change.withProfile(
                        profiles.resolve(users.ownerOf(sessionId), profile).id());
    }
}
