package dev.quarterdeck.center.run;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.center.call.CallDetail;
import dev.quarterdeck.center.call.Calls;
import dev.quarterdeck.center.figure.ModelImages;
import dev.quarterdeck.center.llm.ModelGateway;
import dev.quarterdeck.center.log.Draft;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.session.NewTab;
import dev.quarterdeck.center.session.SessionStore;
import dev.quarterdeck.center.session.Tab;
import dev.quarterdeck.center.session.TabStore;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Opens a tab that runs on from an earlier model call, as it was or edited. The original stays as it is. */
@Component
final class Forks {

    private final Calls calls;
    private final ModelGateway gateway;
    private final SessionStore sessions;
    private final TabStore tabs;
    private final Mailbox mailbox;
    private final LogWriter log;
    private final Placement placement;
    private final ModelImages images;

    Forks(
            Calls calls,
            ModelGateway gateway,
            SessionStore sessions,
            TabStore tabs,
            Mailbox mailbox,
            LogWriter log,
            Placement placement,
            ModelImages images) {
        this.calls = calls;
        this.gateway = gateway;
        this.sessions = sessions;
        this.tabs = tabs;
        this.mailbox = mailbox;
        this.log = log;
        this.placement = placement;
        this.images = images;
    }

    /**
     * Returns the new tab, whose run has begun.
     *
     * @param edited messages in the provider's format, to send in place of the call's own
     */
    Tab fork(String sessionId, String tabId, int callNumber, @Nullable JsonNode edited, @Nullable String model) {
        CallDetail call = calls.get(sessionId, tabId, callNumber);
        if (edited != null) {
            if (!edited.isArray() || edited.isEmpty()) {
                throw ProblemException.invalid(
                        "messages must be a list with at least one message. Leave it out to keep the call's own.");
            }
            call.request().set("messages", edited);
        }
        ModelRequest request = gateway.parse(call.sent(), images.of(sessionId));
        List<Message> history = new ArrayList<>(request.messages());
        String systemPrompt = history.getFirst() instanceof Message.Instructions
                ? history.removeFirst().content()
                : "";
        Draft input = Draft.of(Recorded.INPUT_STEP, Recorded.Messages.of(history));
        Draft fork = Draft.of("fork", new Recorded.Fork(systemPrompt, call.inConversation() ? null : request));
        return log.write(transaction -> {
            sessions.get(sessionId).requireOpen();
            String runId = Run.newId();
            Tab tab = tabs.open(
                    transaction, sessionId, NewTab.fork(tabs.get(sessionId, tabId), callNumber, model), runId);
            Run run = mailbox.begin(transaction, runId, sessionId, tab, null);
            transaction.append(run.origin(), input);
            transaction.append(run.origin(), fork);
            placement.place(transaction, run);
            return tabs.get(sessionId, tab.id());
        });
    }
}
