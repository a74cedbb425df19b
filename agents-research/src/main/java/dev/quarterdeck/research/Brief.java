package dev.quarterdeck.research;

import dev.quarterdeck.api.RunContext;
import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.api.model.Tokens;
import dev.quarterdeck.web.Untrusted;
import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.Collectors;

/** What the user wants: the run's messages, and what came before them in the tab. */
final class Brief {
    private static final int EARLIER_MESSAGES = 6;

    private final RunContext run;
    private final List<Message> earlier;
    private final List<String> attached;
    private String request;

    Brief(RunContext run) {
        this.run = run;
        this.request = run.input();
        List<Message> messages = run.conversation().messages();
        int end = messages.size();
        while (end > 0 && messages.get(end - 1) instanceof Message.User own && request.contains(own.content())) {
            end--;
        }
        this.attached = messages.subList(end, messages.size()).stream()
                .flatMap(message -> ((Message.User) message).files().stream())
                .distinct()
                .toList();
        this.earlier = List.copyOf(messages.subList(Math.max(0, end - EARLIER_MESSAGES), end));
    }

    String request() {
        return request;
    }

    /** The paths of the files that came with the run's first messages. */
    List<String> attached() {
        return attached;
    }

    /** Adds what the user has sent meanwhile. Call it only while no branch runs. */
    void readNewMessages(String step) {
        int known = run.conversation().messages().size();
        run.conversation().readInbox(step);
        request += run.conversation().messages().stream()
                .skip(known)
                .map(message -> "\n\n" + message.content())
                .collect(Collectors.joining());
    }

    /** The addresses that the latest report cited. */
    List<String> earlierSources() {
        return earlier.reversed().stream()
                .filter(Message.Assistant.class::isInstance)
                .findFirst()
                .map(report -> Report.addressesListedIn(report.content()))
                .orElse(List.of());
    }

    /** The earlier exchanges, of which the newest get the room first. Their source numbers mean nothing in this run. */
    String context(int tokens) {
        var parts = new ArrayDeque<String>();
        long room = tokens;
        for (Message message : earlier.reversed()) {
            if (room <= 0) {
                break;
            }
            String part = message instanceof Message.Assistant
                    ? "Report:\n"
                            + Untrusted.wrap(Excerpts.fit(Report.withoutCitations(message.content()), room * 3 / 4))
                    : "User:\n" + Excerpts.fit(message.content(), room);
            room -= Tokens.in(part);
            parts.addFirst(part);
        }
        return String.join("\n\n", parts);
    }
}
