package dev.quarterdeck.center.run;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.RunStoppedException;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.center.call.RequestStore;
import dev.quarterdeck.center.figure.ModelImages;
import dev.quarterdeck.center.llm.CallListener;
import dev.quarterdeck.center.llm.ModelGateway;
import dev.quarterdeck.center.llm.SentRequest;
import dev.quarterdeck.center.llm.wire.Images;
import dev.quarterdeck.center.llm.wire.RequestCache;
import dev.quarterdeck.center.llm.wire.WireMessages;
import dev.quarterdeck.center.log.Appender;
import dev.quarterdeck.center.log.Draft;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.quota.Quotas;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Makes a model call as a step, and records all that the gateway reports of it. */
@Component
final class ModelSteps {

    private static final String RESTARTED = "The server restarted during this call, so it is made again.";

    /** Why a call is made. */
    enum Purpose {
        CONVERSATION,
        ASIDE,
        /** Its text is not for the user, so it does not stream. */
        QUIET
    }

    private final ModelGateway gateway;
    private final RequestStore requests;
    private final RunStore runs;
    private final Budgets budgets;
    private final ContextWindows windows;
    private final ModelImages images;
    private final StandIns standIns;
    private final Quotas quotas;
    private final ProviderAddresses addresses;

    ModelSteps(
            ModelGateway gateway,
            RequestStore requests,
            RunStore runs,
            Budgets budgets,
            ContextWindows windows,
            ModelImages images,
            StandIns standIns,
            Quotas quotas,
            ProviderAddresses addresses) {
        this.gateway = gateway;
        this.requests = requests;
        this.runs = runs;
        this.budgets = budgets;
        this.windows = windows;
        this.images = images;
        this.standIns = standIns;
        this.quotas = quotas;
        this.addresses = addresses;
    }

    /** Returns the reply, or throws a problem whose kind is {@code TOO_LARGE} if the request overflowed. */
    Reply call(Pass pass, String name, ModelRequest request, Purpose purpose) {
        Reply reply = replayOrCall(pass, name, request, purpose);
        if (reply.cutShort()) {
            pass.cutShort().addAll(reply.toolCalls());
        } else {
            // Where a provider reuses ids, a call made again in full equals the one that was refused.
            reply.toolCalls().forEach(pass.cutShort()::remove);
        }
        return reply;
    }

    private Reply replayOrCall(Pass pass, String name, ModelRequest request, Purpose purpose) {
        Journal journal = pass.journal();
        Journal.Step step = journal.begin(
                name,
                Event.DebugCallInput.class,
                Event.DebugCallOutput.class,
                Event.DebugCallError.class,
                Recorded.Failure.class);
        Optional<Event.DebugCallOutput> finished = step.find(Event.DebugCallOutput.class);
        if (finished.isPresent()) {
            return finished.get().response();
        }
        Optional<ProblemException> failed = step.find(Event.DebugCallError.class)
                .map(error -> error.overflow()
                        ? ProblemException.tooLarge(error.content())
                        : ProblemException.unavailable(error.content()))
                .or(() -> step.find(Recorded.Failure.class)
                        .map(failure -> ProblemException.unavailable(failure.message())));
        if (failed.isPresent()) {
            throw failed.get();
        }
        budgets.requireRoom(pass);
        var recorder = new Recorder(pass, step, purpose);
        step.entry(Event.DebugCallInput.class).ifPresent(recorder::resume);
        try {
            Run run = journal.run();
            Images pictures = images.of(run.sessionId());
            RequestCache cache = purpose == Purpose.CONVERSATION ? pass.requests() : new RequestCache();
            Optional<Reply> given = standIns.of(run).reply(run.origin(), name, request, pictures, recorder);
            return recorder.finish(
                    given.isPresent() ? given.get() : gateway.call(pass.model(), request, pictures, cache, recorder));
        } catch (InterruptedException e) {
            throw new RunStoppedException();
        } catch (ProblemException problem) {
            journal.threads().throwIfStopped();
            var shown = new ProblemException(
                    problem.kind(), addresses.shownIn(journal.run().sessionId(), problem.getMessage()), problem);
            recorder.fail(shown);
            throw shown;
        }
    }

    private final class Recorder implements CallListener {
        private final Pass pass;
        private final Journal.Step step;
        private final Purpose purpose;
        private final Appender appender;
        private final Run run;
        private int number;
        private long attemptStart = System.nanoTime();
        private final long callStart = attemptStart;
        private @Nullable Duration firstToken;

        Recorder(Pass pass, Journal.Step step, Purpose purpose) {
            this.pass = pass;
            this.step = step;
            this.purpose = purpose;
            this.appender = pass.journal().appender();
            this.run = pass.journal().run();
        }

        /** A call that a restart cut off keeps its number, and clients drop the text that they have of it. */
        void resume(Entry input) {
            number = input.as(Event.DebugCallInput.class).callNumber();
            appender.append(new Event.Retry(1, 1, 0, RESTARTED, number));
        }

        @Override
        public void sending(SentRequest envelope, WireMessages messages) {
            var split = new RequestStore.Split(addresses.shownIn(run.sessionId(), envelope), messages);
            if (number > 0) {
                appender.submit(transaction -> requests.replace(run.origin(), number, split));
                return;
            }
            number = pass.callNumbers().incrementAndGet();
            Draft input = Draft.of(
                    step.name(),
                    new Event.DebugCallInput(
                            number,
                            envelope.model(),
                            windows.of(pass.model()).orElse(null),
                            messages.size(),
                            purpose == Purpose.CONVERSATION));
            appender.submit(transaction -> requests.add(transaction.append(run.origin(), input), number, split));
        }

        @Override
        public void thinking(String text) {
            show(new Event.Thinking(text, number));
        }

        @Override
        public void content(String text) {
            show(new Event.Content(text, number));
        }

        @Override
        public void retrying(int attempt, int maxAttempts, Duration delay, String message) {
            String shown = addresses.shownIn(run.sessionId(), message);
            appender.append(new Event.Retry(attempt, maxAttempts, delay.toMillis() / 1000.0, shown, number));
            attemptStart = System.nanoTime() + delay.toNanos();
            firstToken = null;
        }

        Reply finish(Reply reply) {
            // A reply that is all tool calls streams no text, so its first token counts as its last.
            long firstTokenMs =
                    requireNonNullElse(firstToken, since(attemptStart)).toMillis();
            Draft output = Draft.of(
                    step.name(),
                    new Event.DebugCallOutput(
                            number,
                            reply,
                            reply.usage(),
                            firstTokenMs,
                            since(callStart).toMillis()));
            appender.submit(transaction -> {
                transaction.append(run.origin(), output);
                runs.addUsage(run.id(), reply.usage());
                quotas.charge(run.sessionId(), reply.usage());
            });
            return reply;
        }

        void fail(ProblemException problem) {
            String message = problem.getMessage();
            boolean overflow = problem.kind() == ProblemException.Kind.TOO_LARGE;
            pass.journal()
                    .record(
                            step,
                            number == 0
                                    ? new Recorded.Failure(message)
                                    : new Event.DebugCallError(number, message, overflow));
        }

        private void show(Event text) {
            if (firstToken == null) {
                firstToken = since(attemptStart);
            }
            if (purpose != Purpose.QUIET) {
                appender.append(text);
            }
        }

        private static Duration since(long nanoTime) {
            return Duration.ofNanos(System.nanoTime() - nanoTime);
        }
    }
}
