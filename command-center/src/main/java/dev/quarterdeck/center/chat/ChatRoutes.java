package dev.quarterdeck.center.chat;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.quarterdeck.api.ApprovalMode;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.api.host.ProfileAccess;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.log.Origin;
import dev.quarterdeck.center.question.PendingQuestion;
import dev.quarterdeck.center.question.Questions;
import dev.quarterdeck.center.question.Response;
import dev.quarterdeck.center.quota.Quotas;
import dev.quarterdeck.center.run.MessageText;
import dev.quarterdeck.center.run.Run;
import dev.quarterdeck.center.run.RunEngine;
import dev.quarterdeck.center.run.RunStore;
import dev.quarterdeck.center.session.Sessions;
import dev.quarterdeck.center.session.Tab;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Requests that wait until a run has an answer or needs one. A client that hangs up leaves the run going. */
@RestController
@OpenTo(USERS)
@RequestMapping("/api")
final class ChatRoutes {

    record Instruction(
            @Nullable String instruction, @Nullable String profile) {}

    /** Has an answer, or a question, or an error. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record ChatReply(
            String sessionId,
            @Nullable String answer,
            @Nullable String awaiting,
            @Nullable String kind,
            @Nullable String prompt,
            @Nullable String error) {}

    /** Its {@code result} is the final text or the next question. It has neither if the client did not wait. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record AnswerReply(
            String sessionId,
            @Nullable Object result,
            @Nullable String error) {}

    record PendingList(List<PendingQuestion> pending) {}

    private final Sessions sessions;
    private final RunEngine engine;
    private final RunStore runs;
    private final Questions questions;
    private final LogWriter log;
    private final Pauses pauses;
    private final Users users;
    private final Quotas quotas;
    private final ProfileAccess profiles;

    ChatRoutes(
            Sessions sessions,
            RunEngine engine,
            RunStore runs,
            Questions questions,
            LogWriter log,
            Pauses pauses,
            Users users,
            Quotas quotas,
            ProfileAccess profiles) {
        this.sessions = sessions;
        this.engine = engine;
        this.runs = runs;
        this.questions = questions;
        this.log = log;
        this.pauses = pauses;
        this.users = users;
        this.quotas = quotas;
        this.profiles = profiles;
    }

    @PostMapping("/chat")
    ChatReply chat(@RequestBody Instruction body) throws InterruptedException {
        String instruction = MessageText.require("instruction", body.instruction());
        String profile = body.profile() == null || body.profile().isBlank()
                ? null
                : profiles.resolve(users.caller(), body.profile()).id();
        // Asked ahead of the run, so that a refusal leaves no empty session.
        quotas.requireRoomForRun(users.caller());
        String id = sessions.create(users.caller(), null, null, null, ApprovalMode.NONE, profile)
                .id();
        return switch (pauses.next(engine.send(id, Tab.MAIN, instruction))) {
            case Pauses.Answered(String text) -> new ChatReply(id, text, null, null, null, null);
            case Pauses.Awaiting(String token, String kind, String prompt) ->
                new ChatReply(id, null, token, kind, prompt, null);
            case Pauses.Failed(String message) -> new ChatReply(id, null, null, null, null, message);
        };
    }

    @PostMapping("/respond/{token}")
    ResponseEntity<AnswerReply> respond(
            @PathVariable String token, @RequestParam(defaultValue = "true") boolean wait, @RequestBody Response body)
            throws InterruptedException {

        questions.requireOwn(users.caller(), token);
        Origin asker = log.write(transaction -> questions.respond(transaction, token, body));
        String id = asker.sessionId();
        if (!wait) {
            return ResponseEntity.accepted().body(new AnswerReply(id, null, null));
        }
        Run root = runs.get(runs.get(requireNonNull(asker.run())).root());
        return ResponseEntity.ok(
                switch (pauses.next(root)) {
                    case Pauses.Answered(String text) -> new AnswerReply(id, text, null);
                    case Pauses.Awaiting question -> new AnswerReply(id, question, null);
                    case Pauses.Failed(String message) -> new AnswerReply(id, null, message);
                });
    }

    @GetMapping("/pending")
    PendingList pending() {
        return new PendingList(questions.pending(users.caller()));
    }
}
