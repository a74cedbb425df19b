package dev.quarterdeck.center.rounds;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.center.figure.FigureStore;
import dev.quarterdeck.center.run.MessageText;
import dev.quarterdeck.center.stream.EventSink;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Chat with a session's code agent, for the last round or as a stream of them all. */
@RestController
@RequestMapping("/api/sessions/{id}/chat")
final class RoundRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(RoundRoutes.class);

    record ChatRequest(@Nullable String message) {}

    private final Chats chats;
    private final Approvals approvals;
    private final FigureStore figures;

    RoundRoutes(Chats chats, Approvals approvals, FigureStore figures) {
        this.chats = chats;
        this.approvals = approvals;
        this.figures = figures;
    }

    @PostMapping
    @Operation(summary = "Send a message to the code agent and wait for its last round")
    Round lastRound(@PathVariable String id, @RequestBody ChatRequest body) throws IOException, InterruptedException {
        var last = new AtomicReference<RoundDraft>();
        chats.follow(chats.send(id, MessageText.require("message", body.message())), update -> {
            switch (update) {
                case Update.RoundEnded(RoundDraft round) -> last.set(round);
                case Update.Asked asked -> {
                    Optional<String> line = approvals.inChat(id, asked.question());
                    if (line.isPresent()) {
                        var round = new RoundDraft(asked.round(), asked.time());
                        round.content = line.get();
                        last.set(round);
                        return false;
                    }
                }
                case Update.RunEnded(RunStatus status)
                when status == RunStatus.FAILED ->
                    throw ProblemException.unavailable(requireNonNull(last.get()).content);
                default -> {}
            }
            return true;
        });
        return requireNonNull(last.get()).toRound(new Images(figures, id));
    }

    @PostMapping("/stream")
    @Operation(summary = "Send a message to the code agent and follow its rounds")
    @ApiResponse(
            responseCode = "200",
            description = "Named events, ending with done",
            content = @Content(mediaType = MediaType.TEXT_EVENT_STREAM_VALUE))
    void streamRounds(@PathVariable String id, @RequestBody ChatRequest body, HttpServletResponse response)
            throws InterruptedException {
        Chats.Chat chat = chats.send(id, MessageText.require("message", body.message()));
        try {
            var stream = new RoundStream(new EventSink(response), new Images(figures, id), approvals);
            try {
                chats.follow(chat, stream);
            } catch (ProblemException problem) {
                stream.hear(new Update.Failed(problem.getMessage()));
                stream.hear(new Update.RunEnded(RunStatus.FAILED));
            }
        } catch (IOException e) {
            LOG.debug(
                    "The client left the run {}, which goes on: {}", chat.run().id(), e.toString());
        }
    }
}
