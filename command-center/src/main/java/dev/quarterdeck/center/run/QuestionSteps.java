package dev.quarterdeck.center.run;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.quarterdeck.api.ApprovalMode;
import dev.quarterdeck.api.Decision;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.Review;
import dev.quarterdeck.api.RunStoppedException;
import dev.quarterdeck.api.host.Settings;
import dev.quarterdeck.api.model.ToolCall;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogQuery;
import dev.quarterdeck.center.log.Subscription;
import dev.quarterdeck.center.log.Subscriptions;
import dev.quarterdeck.center.question.Permissions;
import dev.quarterdeck.center.question.Questions;
import dev.quarterdeck.center.session.SessionStore;
import dev.quarterdeck.center.settings.Limits;
import dev.quarterdeck.center.store.Ids;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Asks the user as a step. The answer arrives through the log, so it makes no difference who waits for it, or when. */
@Component
final class QuestionSteps {

    /** Records that a review went ahead unasked, since the mode or a permission may have changed by a second pass. */
    @JsonTypeName(Entry.INTERNAL + "not_asked")
    record NotAsked() {}

    private final Questions questions;
    private final Permissions permissions;
    private final SessionStore sessions;
    private final Subscriptions subscriptions;
    private final Settings settings;

    QuestionSteps(
            Questions questions,
            Permissions permissions,
            SessionStore sessions,
            Subscriptions subscriptions,
            Settings settings) {
        this.questions = questions;
        this.permissions = permissions;
        this.sessions = sessions;
        this.subscriptions = subscriptions;
        this.settings = settings;
    }

    ApprovalMode modeOf(String sessionId) {
        return sessions.get(sessionId).hitlMode();
    }

    Optional<String> ask(Pass pass, String name, String prompt, @Nullable ToolCall call) {
        Journal.Step step = pass.journal().begin(name, Event.Question.class, Event.QuestionClosed.class);
        MessageText.require("question", prompt);
        return Optional.ofNullable(
                put(pass, step, question("ask", prompt, call, null, null)).answer());
    }

    Decision review(Pass pass, String name, Review review, @Nullable ToolCall call) {
        Journal journal = pass.journal();
        Journal.Step step = journal.begin(name, NotAsked.class, Event.Question.class, Event.QuestionClosed.class);
        // Leave to run code says nothing of wanting to hear of its failures.
        String permission =
                call == null || review.alwaysAsk() || review.kind() == Review.Kind.ERROR ? null : call.name();
        var approved = new Decision(Decision.Action.APPROVE, review.subject(), "");
        if (step.entry(NotAsked.class).isPresent()) {
            return approved;
        }
        if (step.recorded().isEmpty() && !mustAsk(journal.run().sessionId(), review, permission)) {
            journal.record(step, new NotAsked());
            return approved;
        }
        String prompt =
                review.title() + "\n\n" + review.subject() + (review.error() == null ? "" : "\n\n" + review.error());
        String kind = review.kind().name().toLowerCase(Locale.ROOT);
        Event.QuestionClosed closed = put(pass, step, question(kind, prompt, call, review, permission));
        if (closed.action().equals("expired")) {
            return new Decision(Decision.Action.SKIP, review.subject(), "");
        }
        return new Decision(
                Decision.Action.valueOf(closed.action().toUpperCase(Locale.ROOT)),
                requireNonNullElse(closed.modified(), review.subject()),
                requireNonNullElse(closed.answer(), ""));
    }

    private boolean mustAsk(String sessionId, Review review, @Nullable String permission) {
        return review.alwaysAsk()
                || (modeOf(sessionId).pausesFor(review.kind())
                        && (permission == null || !permissions.allows(permission, sessionId)));
    }

    private Event.Question question(
            String kind, String prompt, @Nullable ToolCall call, @Nullable Review review, @Nullable String permission) {
        Instant expiry = Instant.now()
                .truncatedTo(ChronoUnit.MILLIS)
                .plusSeconds(settings.get(Limits.SECTION).questionTimeoutSeconds());
        return new Event.Question(
                Ids.random(16), kind, prompt, call == null ? null : call.id(), expiry, review, permission);
    }

    /** Opens the question, unless the log has it already, and waits for its end. A rejection stops the run. */
    private Event.QuestionClosed put(Pass pass, Journal.Step step, Event.Question question) {
        Journal journal = pass.journal();
        Entry asked = step.entry(Event.Question.class)
                .orElseGet(() -> journal.appender()
                        .write(transaction ->
                                questions.open(transaction, journal.run().origin(), step.name(), question)));
        Event.QuestionClosed closed =
                step.find(Event.QuestionClosed.class).orElseGet(() -> awaitClosing(journal, asked));
        boolean rejected = closed.action().equals("reject");
        if (rejected) {
            // The stop is stored with the rejection, but this thread can hear of one before the other.
            journal.threads().stop();
        }
        // Only the end of its run or of its tool call withdraws a question, so no one is left to read a value.
        if (rejected || closed.action().equals("cancelled")) {
            throw new RunStoppedException();
        }
        return closed;
    }

    private Event.QuestionClosed awaitClosing(Journal journal, Entry asked) {
        Event.Question question = asked.as(Event.Question.class);
        LogQuery closings = journal.run().entries().after(asked.seq()).ofTypes(Event.QuestionClosed.class);
        try (Subscription subscription = subscriptions.follow(closings)) {
            while (true) {
                if (!Instant.now().isBefore(question.expiresAt())) {
                    journal.appender().write(transaction -> questions.expire(transaction, question.token()));
                }
                // In short waits, because the clock that times one stands still while a laptop sleeps.
                long millisLeft = Instant.now().until(question.expiresAt(), ChronoUnit.MILLIS);
                for (Entry entry : subscription.next(Duration.ofMillis(Math.clamp(millisLeft, 1, 60_000)))) {
                    Event.QuestionClosed closed = entry.as(Event.QuestionClosed.class);
                    if (closed.token().equals(question.token())) {
                        return closed;
                    }
                }
            }
        } catch (InterruptedException e) {
            throw new RunStoppedException();
        }
    }
}
