package dev.quarterdeck.center.run;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.center.session.SessionStore;
import dev.quarterdeck.center.session.Tab;
import dev.quarterdeck.center.session.TabStore;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** The routes that start and stop runs. */
@RestController
@RequestMapping("/api/sessions/{id}/tabs/{tab}")
final class RunRoutes {

    record NewMessage(@Nullable String message, @Nullable List<@Nullable String> attachments) {}

    record MessageAccepted(String run) {}

    record ForkRequest(
            @Nullable JsonNode messages, @Nullable String model) {}

    private final RunEngine engine;
    private final Forks forks;
    private final SessionStore sessions;
    private final TabStore tabs;
    private final Attachments attachments;

    RunRoutes(RunEngine engine, Forks forks, SessionStore sessions, TabStore tabs, Attachments attachments) {
        this.engine = engine;
        this.forks = forks;
        this.sessions = sessions;
        this.tabs = tabs;
        this.attachments = attachments;
    }

    @PostMapping("/messages")
    @ResponseStatus(HttpStatus.ACCEPTED)
    MessageAccepted send(@PathVariable String id, @PathVariable String tab, @RequestBody NewMessage body)
            throws InterruptedException {
        String message = MessageText.require("message", body.message());
        List<Event.Attachment> attached = body.attachments() == null
                ? List.of()
                : attachments.snapshot(sessions.get(id).id(), body.attachments());
        return new MessageAccepted(engine.send(id, tab, message, attached).id());
    }

    @PostMapping("/stop")
    @ResponseStatus(HttpStatus.ACCEPTED)
    void stop(@PathVariable String id, @PathVariable String tab) {
        engine.stop(id, tabs.get(sessions.get(id).id(), tab).id());
    }

    @PostMapping("/calls/{number}/fork")
    @ResponseStatus(HttpStatus.CREATED)
    Tab fork(
            @PathVariable String id,
            @PathVariable String tab,
            @PathVariable int number,
            @RequestBody(required = false) @Nullable ForkRequest body) {
        ForkRequest wanted = requireNonNullElse(body, new ForkRequest(null, null));
        JsonNode messages = wanted.messages() == null || wanted.messages().isNull() ? null : wanted.messages();
        String model = wanted.model() == null || wanted.model().isBlank()
                ? null
                : wanted.model().strip();
        return forks.fork(id, tab, number, messages, model);
    }
}
