package dev.quarterdeck.center.run;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.Resources;
import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.api.model.Tokens;
import dev.quarterdeck.center.log.Draft;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Replaces the older part of a conversation with a summary. Only the model's history changes, never the transcript. */
@Component
final class Compactions {

    /** Leaves room for the reply, and for the error in an estimate. */
    private static final double FULL = 0.75;

    private static final int MIN_PART_TOKENS = 400;
    private static final String LEAD = "[The conversation so far was too long to keep. These are notes on it.]\n\n";

    /**
     * What to summarise, decided once so that a restart or a change of settings does not alter it half-way.
     *
     * @param older how many messages, from the start
     * @param window the tokens that a request may have
     */
    @JsonTypeName(Entry.INTERNAL + "compaction_plan")
    record Plan(int older, long window) {}

    private final String instructions = Resources.read(Compactions.class, "summarise.md");
    private final ModelSteps models;
    private final ContextWindows windows;

    Compactions(ModelSteps models, ContextWindows windows) {
        this.models = models;
        this.windows = windows;
    }

    /** Compacts if the request of the step {@code call} would come near the model's window. */
    Optional<History> ifNearWindow(Pass pass, String call, History history, long overhead) {
        return compact(pass, call + "/compact", history, () -> {
            // If the call is in the log and no plan is, then the first pass found no need.
            if (pass.journal().has(call)) {
                return Optional.empty();
            }
            return windows.of(pass.model())
                    .filter(window -> history.tokens(overhead) > window * FULL)
                    .map(window -> plan(history, window, overhead))
                    // Where the prompt alone nearly fills the window, a summary at every step would gain nothing.
                    .filter(plan -> plan.older() > 0 && isWorthIt(history, plan, overhead));
        });
    }

    /** Compacts because the provider found the request too long, unless there is nothing older to summarise. */
    Optional<History> afterOverflow(Pass pass, String call, History history, long overhead) {
        long refused = history.tokens(overhead);
        return compact(
                pass,
                call + "/shrink",
                history,
                () -> Optional.of(plan(
                                history,
                                Math.min(refused, windows.of(pass.model()).orElse(Integer.MAX_VALUE)),
                                overhead))
                        .filter(plan -> plan.older() > 0));
    }

    private Optional<History> compact(Pass pass, String name, History history, Supplier<Optional<Plan>> decide) {
        Journal journal = pass.journal();
        Journal.Step step = journal.begin(name, Plan.class, Recorded.Compacted.class);
        Optional<Recorded.Compacted> finished = step.find(Recorded.Compacted.class);
        if (finished.isPresent()) {
            return finished.map(History::of);
        }
        Optional<Plan> plan = step.find(Plan.class).or(() -> {
            Optional<Plan> decided = decide.get();
            decided.ifPresent(made -> journal.record(step, made));
            return decided;
        });
        return plan.map(made -> carryOut(pass, step, history.messages(), made));
    }

    /**
     * Keeps the newest messages that fit in a quarter of the room, and never parts a call from its results. The model
     * has not yet read the last turn, so that may take more: tool results half the room, and a user's message all.
     */
    private static Plan plan(History history, long window, long overhead) {
        List<Message> messages = history.messages();
        double scale = (double) history.tokens(overhead) / (overhead + history.estimated());
        long room = window - overhead;
        double taken = 0;
        int older = messages.size();
        for (int i = messages.size() - 1; i >= 0; i--) {
            Message message = messages.get(i);
            taken += scale * Texts.tokens(message);
            boolean lastTurn = older == messages.size();
            boolean fits = taken < room / 4.0 || (lastTurn && (message instanceof Message.User || taken < room / 2.0));
            if (!(message instanceof Message.ToolOutput)) {
                if (!fits || (i == 0 && !lastTurn)) {
                    break;
                }
                older = i;
            }
        }
        return new Plan(older, window);
    }

    private static boolean isWorthIt(History history, Plan plan, long overhead) {
        long kept = Texts.tokens(
                history.messages().subList(plan.older(), history.messages().size()));
        return history.tokens(overhead) - overhead - kept > plan.window() / 6;
    }

    private History carryOut(Pass pass, Journal.Step step, List<Message> messages, Plan plan) {
        List<Message> older = messages.subList(0, plan.older());
        List<Message> newer = messages.subList(plan.older(), messages.size());
        String summary = summarise(pass, step.name(), older, plan.window());
        var kept = new ArrayList<Message>(List.of(new Message.User(LEAD + summary)));
        if (newer.stream().noneMatch(Message.User.class::isInstance)) {
            // The task in hand stays in the user's own words.
            older.reversed().stream()
                    .filter(message -> message instanceof Message.User
                            && !message.content().startsWith(LEAD))
                    .findFirst()
                    .filter(task -> Texts.tokens(task) < plan.window() / 8)
                    .ifPresent(kept::add);
        }
        kept.addAll(newer);
        var compacted = new Recorded.Compacted(List.copyOf(kept));
        Draft record = Draft.of(step.name(), compacted);
        Origin origin = pass.journal().run().origin();
        pass.journal().appender().submit(transaction -> {
            transaction.append(origin, record);
            transaction.append(origin, new Event.Compaction(summary, older.size(), newer.size()));
        });
        return History.of(compacted);
    }

    /** Reads the messages in parts that fit, carrying its notes along. A part that is refused as too long is halved. */
    private String summarise(Pass pass, String name, List<Message> messages, long window) {
        long partTokens = Math.max(MIN_PART_TOKENS, window * 2 / 3);
        String notes = "";
        int next = 0;
        for (int call = 1; next < messages.size(); call++) {
            long notesTokens = Math.min(2_000, partTokens / 6);
            long room = partTokens - notesTokens;
            var part = new StringBuilder();
            int end = next;
            do {
                String text = render(messages.get(end++));
                String fitted = Texts.headAndTail(text, Tokens.charsFor(room, text), "");
                part.append(fitted).append("\n\n");
                room -= Tokens.in(fitted);
            } while (end < messages.size() && Texts.tokens(messages.get(end)) < room);
            String question = (notes.isEmpty() ? "" : "# Notes so far\n\n" + notes + "\n\n") + "# Conversation\n\n"
                    + part + "# Task\n\nWrite the notes now, in at most " + notesTokens / 2 + " words.";
            try {
                Reply reply = models.call(
                        pass, name + "/" + call, ModelRequest.of(instructions, question), ModelSteps.Purpose.QUIET);
                // A model that writes nothing must not erase the past, nor one that rambles fill the window again.
                String written = reply.content().isBlank() ? notes + "\n\n" + part : reply.content();
                notes = Texts.headAndTail(written, Tokens.charsFor(notesTokens, written), "")
                        .strip();
                next = end;
            } catch (ProblemException problem) {
                if (problem.kind() != ProblemException.Kind.TOO_LARGE || partTokens / 2 < MIN_PART_TOKENS) {
                    throw problem;
                }
                partTokens /= 2;
            }
        }
        return notes;
    }

    private static String render(Message message) {
        return switch (message) {
            case Message.Instructions system -> "## Instructions\n" + system.content();
            case Message.User user -> "## User\n" + user.content();
            case Message.ToolOutput output -> "## Result of " + output.tool() + "\n" + output.content();
            case Message.Assistant reply ->
                "## Assistant\n" + reply.content()
                        + reply.toolCalls().stream()
                                .map(call -> "\nCalls " + call.name() + " with " + call.arguments())
                                .collect(Collectors.joining());
        };
    }
}
