package dev.quarterdeck.center.run;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.Figure;
import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.center.log.Draft;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogQuery;
import dev.quarterdeck.center.log.LogReader;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.quota.Quotas;
import dev.quarterdeck.center.session.Activity;
import dev.quarterdeck.center.session.SessionStore;
import dev.quarterdeck.center.session.Tab;
import dev.quarterdeck.center.session.TabStore;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Puts messages in tabs and takes them out. Both happen inside the writer's transactions, as does a run's end, so a
 * message is either seen by the run under way or starts the next one.
 */
@Component
final class Mailbox {

    /** What became of a message. */
    sealed interface Delivery {
        Run run();

        /** The caller starts the run once this is committed. */
        record Started(Run run) implements Delivery {}

        record Queued(Run run) implements Delivery {}

        /**
         * Nothing was stored: try again when the tab's run has ended. Either that run is stopping and would never read
         * the message, or this is a launch, which needs a run of its own inside its parent's tree.
         */
        record Deferred(Run run) implements Delivery {}
    }

    private final SessionStore sessions;
    private final TabStore tabs;
    private final RunStore runs;
    private final LogReader log;
    private final Quotas quotas;

    Mailbox(SessionStore sessions, TabStore tabs, RunStore runs, LogReader log, Quotas quotas) {
        this.sessions = sessions;
        this.tabs = tabs;
        this.runs = runs;
        this.log = log;
        this.quotas = quotas;
    }

    /** Posts a message; if the tab is idle, it begins the run {@code runId}. */
    Delivery post(
            LogTransaction transaction,
            String sessionId,
            Tab tab,
            String message,
            List<Event.Attachment> attachments,
            String runId,
            @Nullable Run parent) {
        Run current = tab.run() == null ? null : runs.get(tab.run());
        if (current != null && (current.stopReason() != null || parent != null)) {
            return new Delivery.Deferred(current);
        }
        Run run = current == null ? begin(transaction, runId, sessionId, tab, parent) : current;
        Entry posted = transaction.append(
                run.origin(),
                new Event.UserMessage(message, current != null, attachments.isEmpty() ? null : attachments));
        sessions.noteMessage(transaction, posted, message);
        if (current != null) {
            return new Delivery.Queued(run);
        }
        read(transaction, run, Recorded.INPUT_STEP);
        return new Delivery.Started(run);
    }

    Run begin(LogTransaction transaction, String runId, String sessionId, Tab tab, @Nullable Run parent) {
        if (parent == null) {
            quotas.requireRoomForRunIn(sessionId);
        }
        Run run = runs.insert(transaction, runId, sessionId, tab.id(), parent);
        tabs.setBusy(transaction, run.origin(), Activity.RUNNING);
        return run;
    }

    boolean hasUnread(Run run) {
        return !unread(run).isEmpty();
    }

    /** Moves the tab's unread messages into its conversation, as the outcome of a step. */
    List<Message> read(LogTransaction transaction, Run run, String step) {
        List<Entry> entries = unread(run);
        List<Event.UserMessage> unread =
                entries.stream().map(entry -> entry.as(Event.UserMessage.class)).toList();
        if (!entries.isEmpty()) {
            long through = entries.getLast().seq();
            tabs.setReadThrough(run.origin(), through);
            if (unread.stream().anyMatch(Event.UserMessage::queued)) {
                transaction.append(run.origin(), new Event.MessagesRead(through));
            }
        }
        List<Message> messages = unread.stream().map(Mailbox::forModel).toList();
        transaction.append(run.origin(), Draft.of(step, Recorded.Messages.of(messages)));
        return messages;
    }

    private static Message forModel(Event.UserMessage message) {
        List<Event.Attachment> attachments = requireNonNullElse(message.attachments(), List.of());
        return new Message.User(
                message.content(),
                attachments.stream()
                        .flatMap(file -> Stream.ofNullable(file.figure()))
                        .map(Figure::name)
                        .toList(),
                attachments.stream().map(Event.Attachment::path).toList());
    }

    /** Of any run: one that was stopped leaves its queued messages to the next. */
    private List<Entry> unread(Run run) {
        return log.all(LogQuery.of(run.sessionId())
                .inTab(run.tab())
                .ofTypes(Event.UserMessage.class)
                .after(tabs.readThrough(run.origin())));
    }
}
