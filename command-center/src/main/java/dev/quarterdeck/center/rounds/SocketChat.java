package dev.quarterdeck.center.rounds;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.center.question.Response;
import dev.quarterdeck.center.run.MessageText;
import dev.quarterdeck.internal.CodeRunner;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** One socket's conversation. Its messages are handled at once; whatever takes long has a thread of its own. */
final class SocketChat implements Chats.Listener {
    private final SocketOutput out;
    private final Chats chats;
    private final Approvals approvals;
    private final Images images;
    private final @Nullable SocketCells cells;
    private final ExecutorService follower =
            Executors.newSingleThreadExecutor(Thread.ofVirtual().factory());

    /** Done when the latest response has been acknowledged, which a client expects ahead of its effects. */
    private volatile CompletableFuture<Boolean> acknowledged = CompletableFuture.completedFuture(true);

    private volatile String followed = "";

    SocketChat(SocketOutput out, Chats chats, Approvals approvals, Images images, @Nullable CodeRunner runner) {
        this.out = out;
        this.chats = chats;
        this.approvals = approvals;
        this.images = images;
        this.cells = runner == null ? null : new SocketCells(out, runner);
    }

    /** Greets the client, and picks up a run that is under way. Throws a problem if there is no such session. */
    void open() {
        Optional<Chats.Chat> underWay = chats.underWay(out.sessionId());
        out.send("connected", Map.of("session_id", out.sessionId()));
        underWay.ifPresent(this::follow);
    }

    void receive(SocketMessage message) throws InterruptedException {
        switch (requireNonNullElse(message.type(), "")) {
            case "chat" -> follow(chats.send(out.sessionId(), MessageText.require("content", message.content())));
            case "execute" -> execute(MessageText.require("code", message.code()));
            case "approve" -> respond(message.response());
            case "cancel" -> cancel();
            default ->
                throw ProblemException.invalid(
                        "The message's type is missing or unknown. Use chat, execute, approve or cancel.");
        }
    }

    /** A run goes on without its client. The follower ends at its next update or heartbeat. */
    void close() {
        follower.shutdown();
        if (cells != null) {
            cells.close();
        }
    }

    @Override
    public boolean hear(Update update) {
        acknowledged.join();
        switch (update) {
            case Update.UserSaid unused -> {}
            case Update.Thinking unused -> out.send("thinking", Map.of("message", "Processing..."));
            case Update.Replied reply -> say(reply.content());
            case Update.Planned(RoundPlan plan) -> out.send("plan", plan);
            case Update.CellStarted started -> out.send("code_executing", started);
            case Update.CellEnded(Cell cell) -> out.send("code_result", cell.result(images));
            case Update.ToolCalled call -> out.send("tool_calling", call);
            case Update.ToolEnded end -> out.send("tool_result", end);
            case Update.Asked asked -> {
                approvals.inChat(out.sessionId(), asked.question()).ifPresent(this::say);
                out.send("hitl_request", HitlRequest.of(asked.question()));
            }
            case Update.RoundEnded(RoundDraft round) -> {
                if (round.answer != null) {
                    out.send("answer", Map.of("answer", round.answer));
                }
            }
            case Update.Failed failure -> out.error(failure.error());
            case Update.RunEnded ended -> out.send("complete", ended);
        }
        return out.isOpen();
    }

    @Override
    public void heartbeat() throws IOException {
        out.ping();
        if (!out.isOpen()) {
            throw new IOException("The socket is closed");
        }
    }

    private void say(String content) {
        if (!content.isEmpty()) {
            out.send("response", Map.of("content", content, "is_partial", false));
        }
    }

    private void follow(Chats.Chat chat) {
        if (chat.run().id().equals(followed)) {
            return;
        }
        followed = chat.run().id();
        follower.execute(() -> {
            try {
                chats.follow(chat, this);
            } catch (IOException | InterruptedException clientOrServerGone) {
                close();
            } catch (RuntimeException failure) {
                out.error(failure);
                hear(new Update.RunEnded(RunStatus.FAILED));
            }
        });
    }

    private void execute(String code) {
        if (cells == null) {
            throw CodeTab.notInstalled();
        }
        cells.submit(code);
    }

    private void respond(Response response) {
        Optional<Chats.Chat> underWay = chats.underWay(out.sessionId());
        var acknowledgement = new CompletableFuture<Boolean>();
        acknowledged = acknowledgement;
        try {
            out.send(
                    "hitl_response", Map.of("accepted", true, "message", approvals.respond(out.sessionId(), response)));
            underWay.ifPresent(this::follow);
        } catch (ProblemException refusal) {
            out.send("hitl_response", Map.of("accepted", false, "message", refusal.getMessage()));
            throw refusal;
        } finally {
            acknowledgement.complete(true);
        }
    }

    private void cancel() {
        boolean stoppedCells = cells != null && cells.cancel();
        Optional<Chats.Chat> underWay = chats.underWay(out.sessionId());
        if (underWay.isPresent()) {
            chats.stop(underWay.get());
            follow(underWay.get());
        } else if (!stoppedCells) {
            throw ProblemException.conflict("Nothing is running, so there is nothing to cancel.");
        }
    }
}
