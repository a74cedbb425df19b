package dev.quarterdeck.testkit;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.Figure;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.Review;
import dev.quarterdeck.api.RunStoppedException;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.api.model.ToolCall;
import dev.quarterdeck.center.figure.FigureStore;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.llm.CallListener;
import dev.quarterdeck.center.llm.SentRequest;
import dev.quarterdeck.center.llm.wire.Images;
import dev.quarterdeck.center.llm.wire.WireBody;
import dev.quarterdeck.center.log.Origin;
import dev.quarterdeck.center.run.StandIn;
import dev.quarterdeck.testkit.RecordedRun.Step;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Answers the engine's steps from the recording, after checking that each is the recorded one. */
final class Playback implements StandIn {

    /** How long a step past the end of a stopped run waits for that stop, before it counts as a difference. */
    private static final Duration GRACE = Duration.ofSeconds(20);

    private final Stage stage;
    private final RecordedUser user;

    Playback(Stage stage, RecordedUser user) {
        this.stage = stage;
        this.user = user;
    }

    @Override
    public Optional<Reply> reply(
            Origin origin, String step, ModelRequest request, Images images, CallListener listener) {
        RecordedRun run = recordedRun(origin);
        // With no model set up, a call fails before it has a request.
        stage.take(run.values, row -> row.step().equals(step) && row.isInternal("failure"))
                .ifPresent(failure -> {
                    throw ProblemException.unavailable(failure.text("message"));
                });
        Step call = stage.take(run.calls, each -> each.name().equals(step))
                // A step that was only renamed still makes the same request.
                .or(() -> stage.take(
                        run.calls, each -> compare(run, each, request, images).isEmpty()))
                .or(() -> run.wasStopped() ? Optional.empty() : stage.take(run.calls, each -> true))
                .orElseThrow(() -> beyondTheRecording(
                        run,
                        "a model call that the recording does not have, after " + run.calls.size()
                                + " in this run. Its last message is: " + lastMessage(request)));
        proceed(run, call);
        WireBody body = WireBody.of(Requests.writeLike(stage.request(run, call), request, images));
        listener.sending(new SentRequest(Requests.MODEL, "", List.of(), body.envelope()), body.messages());
        compare(run, call, request, images).ifPresent(diff -> {
            throw differ(call.start().seq(), stage.where(run, call) + ": the request differs " + diff);
        });
        return Optional.of(outcome(call, listener));
    }

    @Override
    public ToolResult tool(Origin origin, String step, ToolCall call, ToolContext context, Supplier<ToolResult> real) {
        RecordedRun run = recordedRun(origin);
        Step recorded = stage.take(run.tools, each -> each.name().equals(step))
                .or(() -> stage.take(run.tools, each -> compare(each, call).isEmpty()))
                .orElseThrow(() -> beyondTheRecording(
                        run,
                        "a call of " + call.name() + " that the recording does not have: "
                                + Diffs.excerpt(call.arguments())));
        proceed(run, recorded);
        compare(recorded, call).ifPresent(diff -> {
            throw differ(
                    recorded.start().seq(),
                    stage.where(run) + ": a call of " + recorded.start().text("tool") + " differs " + diff);
        });
        if (run.runsForReal(recorded)) {
            return real.get();
        }
        if (run.wasCutOff(recorded)) {
            run.questions.stream()
                    .filter(question -> recorded.holds(question.start()))
                    .forEach(question -> askAgain(question.start().as(Event.Question.class), context));
            awaitStop(TestSession.PATIENCE);
        }
        Row end = Optional.ofNullable(recorded.end()).orElseThrow(RunStoppedException::new);
        stage.files().restoreNamedIn(recorded.start().body() + " " + end.body());
        ToolResult result = end.as(Event.ToolEnd.class).result();
        return result.withFigures(result.figures().stream()
                .map(figure ->
                        new Figure(figure.name(), FigureStore.url(origin.sessionId(), figure.name()), figure.mime()))
                .toList());
    }

    @Override
    public Optional<JsonNode> value(Origin origin, String step) {
        return stage.take(recordedRun(origin).values, row -> row.step().equals(step))
                .map(row -> {
                    if (row.isInternal("failure")) {
                        throw ProblemException.unavailable(row.text("message"));
                    }
                    return row.body().path("value");
                });
    }

    @Override
    public void readingInbox(Origin origin, String step) {
        user.beforeInbox(recordedRun(origin), step);
    }

    private RecordedRun recordedRun(Origin origin) {
        return stage.pairing()
                .recordedRun(origin.tab(), requireNonNull(origin.run()))
                .orElseThrow(Playback::halted);
    }

    /** Nothing that follows a difference is played or run, but what came before it goes on, and may differ too. */
    private void proceed(RecordedRun run, Step step) {
        if (stage.findings().anyBefore(step.start().seq())) {
            throw halted();
        }
        user.during(run, step);
    }

    private Optional<String> compare(RecordedRun run, Step call, ModelRequest request, Images images) {
        JsonNode recorded = stage.request(run, call);
        int context = stage.contextParagraphs(run);
        return stage.diff(
                Requests.essence(recorded, context),
                Requests.essence(Requests.writeLike(recorded, request, images), context));
    }

    private Optional<String> compare(Step recorded, ToolCall call) {
        JsonNode start = recorded.start().body();
        return stage.diff(
                Map.of("tool", start.path("tool"), "args", start.path("args")),
                Map.of("tool", call.name(), "args", arguments(call)));
    }

    private static JsonNode arguments(ToolCall call) {
        try {
            return Json.MAPPER.readTree(call.arguments()) instanceof ObjectNode object
                    ? object
                    : Json.MAPPER.createObjectNode();
        } catch (JacksonException broken) {
            return Json.MAPPER.createObjectNode();
        }
    }

    private static Reply outcome(Step call, CallListener listener) {
        Row end = call.end();
        if (end == null) {
            awaitStop(TestSession.PATIENCE);
            throw new RunStoppedException();
        }
        if (end.is(Event.DebugCallError.class)) {
            Event.DebugCallError error = end.as(Event.DebugCallError.class);
            throw error.overflow()
                    ? ProblemException.tooLarge(error.content())
                    : ProblemException.unavailable(error.content());
        }
        Reply reply = end.as(Event.DebugCallOutput.class).response();
        if (!reply.reasoning().isEmpty()) {
            listener.thinking(reply.reasoning());
        }
        if (!reply.content().isEmpty()) {
            listener.content(reply.content());
        }
        return reply;
    }

    private static void askAgain(Event.Question question, ToolContext context) {
        Review review = question.review();
        if (review == null) {
            context.ask("rejected", question.prompt());
        } else {
            context.review(
                    "rejected", new Review(review.kind(), review.title(), review.subject(), review.error(), true));
        }
    }

    private RuntimeException beyondTheRecording(RecordedRun run, String what) {
        return run.wasStopped() && awaitStop(GRACE)
                ? new RunStoppedException()
                : differ(stage.reached(run), stage.where(run) + ": " + what);
    }

    /** Returns whether the stop came. */
    private static boolean awaitStop(Duration patience) {
        try {
            Thread.sleep(patience);
            return false;
        } catch (InterruptedException stop) {
            return true;
        }
    }

    private static String lastMessage(ModelRequest request) {
        return request.messages().isEmpty()
                ? ""
                : Diffs.excerpt(request.messages().getLast().content());
    }

    private ProblemException differ(long seq, String description) {
        stage.findings().add(seq, description);
        return halted();
    }

    private static ProblemException halted() {
        return ProblemException.conflict("The replay differs from its recording.");
    }
}
