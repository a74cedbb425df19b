package dev.quarterdeck.center.run;

import dev.quarterdeck.api.ApprovalMode;
import dev.quarterdeck.api.Decision;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.Review;
import dev.quarterdeck.api.RunOutcome;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.api.Steps;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.api.model.ToolCall;
import dev.quarterdeck.center.json.Json;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** The steps of an agent or of one tool call. Its prefix keeps their names apart from all others. */
abstract sealed class StepScope implements Steps permits AgentScope, ToolScope {

    final StepKinds kinds;
    final Pass pass;
    private final String prefix;
    private final @Nullable ToolCall call;

    StepScope(StepKinds kinds, Pass pass, String prefix, @Nullable ToolCall call) {
        this.kinds = kinds;
        this.pass = pass;
        this.prefix = prefix;
        this.call = call;
    }

    /** The name in the log. Slashes are escaped, so that no name can pass for one inside a tool call. */
    final String qualified(String name) {
        return prefix + "/" + name.replace("%", "%25").replace("/", "%2F");
    }

    /** Says that this scope's work has its place in the log, which the next {@link Lane} waits for. */
    void underWay() {}

    @Override
    public final String sessionId() {
        return pass.journal().run().sessionId();
    }

    @Override
    public final String tab() {
        return pass.journal().run().tab();
    }

    @Override
    public final String runId() {
        return pass.journal().run().id();
    }

    @Override
    public final ApprovalMode approvalMode() {
        return kinds.questions().modeOf(sessionId());
    }

    @Override
    public final SessionFiles files() {
        return kinds.folders().of(sessionId());
    }

    @Override
    public final <T> T step(String name, Class<T> type, Callable<T> work) {
        Journal journal = pass.journal();
        Journal.Step step = journal.begin(qualified(name), Recorded.Value.class, Recorded.Failure.class);
        boolean replayed = !step.recorded().isEmpty();
        Recorded outcome = replayed ? step.recorded().getFirst().as(Recorded.class) : perform(name, work);
        if (!replayed) {
            journal.record(step, outcome);
        }
        if (outcome instanceof Recorded.Failure(String message)) {
            throw ProblemException.unavailable(message);
        }
        try {
            // From the JSON on the first pass too, so that a value which cannot be read back fails now, not in a crash.
            return Json.MAPPER.treeToValue(((Recorded.Value) outcome).value(), type);
        } catch (JacksonException e) {
            throw replayed ? journal.diverge("its step '" + name + "' now has another type") : e;
        }
    }

    @Override
    public final Reply llm(String name, ModelRequest request) {
        return kinds.models().call(pass, qualified(name), request, ModelSteps.Purpose.ASIDE);
    }

    @Override
    public final Reply llmQuietly(String name, ModelRequest request) {
        return kinds.models().call(pass, qualified(name), request, ModelSteps.Purpose.QUIET);
    }

    @Override
    public final OptionalInt contextWindow() {
        return kinds.windows().of(pass.model()).map(OptionalInt::of).orElseGet(OptionalInt::empty);
    }

    @Override
    public final OptionalLong tokensLeft() {
        return kinds.budgets().tokensLeft(pass);
    }

    @Override
    public final RunOutcome launch(String name, String agentKey, String task, String taskId) {
        return kinds.launches()
                .launch(
                        pass,
                        qualified(name),
                        new LaunchSteps.Task(agentKey, task, taskId, call == null ? null : call.id()),
                        this::underWay);
    }

    @Override
    public final Optional<String> ask(String name, String prompt) {
        return kinds.questions().ask(pass, qualified(name), prompt, call);
    }

    @Override
    public final Decision review(String name, Review review) {
        return kinds.questions().review(pass, qualified(name), review, call);
    }

    @Override
    public final void emit(String name, Event.Emittable event) {
        Journal.Step step = pass.journal().begin(qualified(name), event.getClass());
        if (step.recorded().isEmpty()) {
            pass.journal().record(step, event);
        }
    }

    @Override
    public final <T> List<T> parallel(List<? extends Supplier<T>> branches) {
        List<CompletableFuture<T>> started = branches.stream()
                .map(branch -> pass.journal().threads().<T>spawn(branch::get))
                .toList();
        // All end before any failure is thrown, so which steps ran does not depend on timing.
        List<Throwable> failures = started.stream()
                .flatMap(branch -> RunThreads.failureOf(branch).stream())
                .toList();
        if (!failures.isEmpty()) {
            throw failures.getFirst() instanceof RuntimeException unchecked
                    ? unchecked
                    : new CompletionException(failures.getFirst());
        }
        return started.stream().map(CompletableFuture::resultNow).toList();
    }

    private Recorded perform(String name, Callable<?> work) {
        try {
            Run run = pass.journal().run();
            Optional<JsonNode> given = kinds.standIns().of(run).value(run.origin(), qualified(name));
            return new Recorded.Value(given.isPresent() ? given.get() : Json.MAPPER.valueToTree(work.call()));
        } catch (Exception e) {
            pass.journal().threads().throwIfStopped();
            return new Recorded.Failure(Failures.describe("The step '" + name + "'", e));
        }
    }
}
