package dev.quarterdeck.center.run;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.quarterdeck.api.Conversation;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.RunContext;
import dev.quarterdeck.api.ToolInfo;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.api.model.Tokens;
import dev.quarterdeck.api.model.ToolCall;
import dev.quarterdeck.api.model.ToolDefinition;
import dev.quarterdeck.api.model.Usage;
import dev.quarterdeck.center.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What an agent sees of its pass. */
final class AgentScope extends StepScope implements RunContext, Conversation {

    private static final Set<String> RESULT_FIELDS =
            Set.of("seq", "type", "tab", "run", "time", "content", "figures", "is_error");

    private static final LoadingCache<ToolInfo, Long> TOKENS_OF_TOOLS =
            Caffeine.newBuilder().weakKeys().build(tool -> Tokens.in(Json.write(tool)));

    private final Map<String, Object> details = new ConcurrentHashMap<>();
    private final String input;
    private final List<ToolInfo> tools;
    /** The tokens of every request that are not the conversation's. */
    private final long overhead;

    private volatile History history;

    AgentScope(StepKinds kinds, Pass pass, String input, History history, List<ToolInfo> tools) {
        super(kinds, pass, "", null);
        this.input = input;
        this.history = history;
        this.tools = tools;
        this.overhead = Tokens.in(pass.setup().systemPrompt())
                + tools.stream().mapToLong(TOKENS_OF_TOOLS::get).sum();
    }

    @Override
    public String input() {
        return input;
    }

    @Override
    public boolean launched() {
        return pass.journal().run().parent() != null;
    }

    @Override
    public String profileInstructions() {
        return Objects.requireNonNullElse(pass.setup().instructions(), "");
    }

    @Override
    public int maxSteps() {
        return pass.setup().maxSteps();
    }

    @Override
    public List<ToolInfo> tools() {
        return tools;
    }

    @Override
    public Conversation conversation() {
        return this;
    }

    @Override
    public ToolResult tool(String name, ToolCall call) {
        return tool(name, call, () -> {});
    }

    @Override
    public List<ToolResult> toolCalls(String name, List<ToolCall> calls) {
        var results = new ToolResult[calls.size()];
        parallel(Lane.divide(calls, tools).stream()
                .<Supplier<Lane>>map(lane -> () -> {
                    lane.run(i -> results[i] = tool(name + "-" + i, calls.get(i), lane::underWay));
                    return lane;
                })
                .toList());
        return List.of(results);
    }

    private ToolResult tool(String name, ToolCall call, Runnable onUnderWay) {
        String step = qualified(name);
        return kinds.tools().call(pass, step, call, new ToolScope(kinds, pass, step, call, messages(), onUnderWay));
    }

    @Override
    public void addDetail(String name, Object value) {
        if (RESULT_FIELDS.contains(name)) {
            throw new IllegalArgumentException("A result already has the field " + name + ". Choose another name");
        }
        // Converted here, so that a value which is no JSON fails the agent and not the writer that ends its run.
        details.put(name, Json.MAPPER.valueToTree(value));
    }

    Map<String, Object> details() {
        return Map.copyOf(details);
    }

    @Override
    public List<Message> messages() {
        return history.messages();
    }

    @Override
    public void readInbox(String name) {
        Journal journal = pass.journal();
        Journal.Step step = journal.begin(qualified(name), Recorded.Messages.class);
        kinds.standIns().of(journal.run()).readingInbox(journal.run().origin(), step.name());
        if (step.recorded().isEmpty()
                && journal.isFirst(step)
                && !kinds.mailbox().hasUnread(journal.run())) {
            // The input has only just been committed, so the first model call need not wait for the writer again.
            journal.record(step, Recorded.Messages.of(List.of()));
            return;
        }
        extend(step.find(Recorded.Messages.class)
                .orElseGet(() -> Recorded.Messages.of(journal.appender()
                        .write(transaction -> kinds.mailbox().read(transaction, journal.run(), step.name())))));
    }

    @Override
    public Reply nextReply(String name) {
        String call = qualified(name);
        // Claimed first, so that a reply which arrives together with a stop still joins the history.
        Journal.Step remember = pass.journal().begin(call + "/remember", Recorded.Messages.class);
        history =
                kinds.compactions().ifNearWindow(pass, call, history, overhead).orElse(history);
        Reply reply;
        try {
            reply = callModel(call);
        } catch (ProblemException problem) {
            if (problem.kind() != ProblemException.Kind.TOO_LARGE) {
                throw problem;
            }
            history = kinds.compactions()
                    .afterOverflow(pass, call, history, overhead)
                    .orElseThrow(() -> problem);
            reply = callModel(call + "/again");
        }
        Usage usage = reply.usage();
        add(
                remember,
                new Recorded.Messages(List.of(reply.asMessage()), usage.estimated() ? null : usage.promptTokens()));
        return reply;
    }

    @Override
    public void add(String name, List<? extends Message> added) {
        add(pass.journal().begin(qualified(name), Recorded.Messages.class), Recorded.Messages.of(List.copyOf(added)));
    }

    private Reply callModel(String step) {
        var request = new ArrayList<>(messages());
        String systemPrompt = AttachedFiles.appendTo(pass.setup().systemPrompt(), request);
        if (!systemPrompt.isEmpty()) {
            request.addFirst(new Message.Instructions(systemPrompt));
        }
        List<ToolDefinition> offered = tools.stream().map(ToolInfo::definition).toList();
        return kinds.models().call(pass, step, new ModelRequest(request, offered), ModelSteps.Purpose.CONVERSATION);
    }

    private void add(Journal.Step step, Recorded.Messages added) {
        Optional<Recorded.Messages> recorded = step.find(Recorded.Messages.class);
        if (recorded.isEmpty()) {
            pass.journal().record(step, added);
        }
        extend(recorded.orElse(added));
    }

    private void extend(Recorded.Messages added) {
        History before = history;
        history = before.plus(List.of(added));
    }
}
