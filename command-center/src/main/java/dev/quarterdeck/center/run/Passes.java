package dev.quarterdeck.center.run;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.PromptScope;
import dev.quarterdeck.api.RunContext;
import dev.quarterdeck.api.ToolInfo;
import dev.quarterdeck.api.ToolLoop;
import dev.quarterdeck.api.host.Settings;
import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.center.call.RequestStore;
import dev.quarterdeck.center.llm.ModelChoice;
import dev.quarterdeck.center.log.Appender;
import dev.quarterdeck.center.log.Draft;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogQuery;
import dev.quarterdeck.center.log.LogReader;
import dev.quarterdeck.center.profile.Profile;
import dev.quarterdeck.center.profile.Profiles;
import dev.quarterdeck.center.registry.AgentRegistry;
import dev.quarterdeck.center.registry.RegisteredTool;
import dev.quarterdeck.center.registry.ToolRegistry;
import dev.quarterdeck.center.session.SessionStore;
import dev.quarterdeck.center.session.Tab;
import dev.quarterdeck.center.session.TabStore;
import dev.quarterdeck.center.settings.Limits;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Runs an agent from the top of its run's latest pass. A first life and a recovery take the same path. */
@Component
final class Passes {

    private final LogReader log;
    private final SessionStore sessions;
    private final TabStore tabs;
    private final RequestStore requests;
    private final AgentRegistry agents;
    private final ToolRegistry tools;
    private final SystemPrompts prompts;
    private final Settings settings;
    private final StepKinds kinds;
    private final Profiles profiles;
    private final RunStore runs;

    Passes(
            LogReader log,
            SessionStore sessions,
            TabStore tabs,
            RequestStore requests,
            AgentRegistry agents,
            ToolRegistry tools,
            SystemPrompts prompts,
            Settings settings,
            StepKinds kinds,
            Profiles profiles,
            RunStore runs) {
        this.log = log;
        this.sessions = sessions;
        this.tabs = tabs;
        this.requests = requests;
        this.agents = agents;
        this.tools = tools;
        this.prompts = prompts;
        this.settings = settings;
        this.kinds = kinds;
        this.profiles = profiles;
        this.runs = runs;
    }

    /** Returns the agent's answer, or throws what it threw. */
    RunEndings.Ending.Answered run(Run run, RunThreads threads, Appender appender, RunControl control)
            throws Exception {
        Tab tab = tabs.get(run.sessionId(), run.tab());
        Agent agent = agents.find(tab.agentType())
                .orElseThrow(() -> ProblemException.conflict("The agent '" + tab.agentType()
                        + "' is no longer installed. Install it again to go on in this tab, or open another tab."));
        List<Entry> steps = log.all(run.entries().only(LogQuery.Scope.STEPS));
        Entry input = steps.stream()
                .filter(entry -> Recorded.INPUT_STEP.equals(entry.step()))
                .toList()
                .getLast();
        List<Entry> own =
                steps.stream().filter(entry -> entry.seq() > input.seq()).toList();
        var journal = new Journal(run, threads, appender, own);
        Optional<Recorded.Fork> fork = first(own, Recorded.Fork.class);

        Optional<Recorded.Setup> kept = first(steps, Recorded.Setup.class);
        if (kept.isPresent() && !kept.get().agent().equals(AgentFingerprint.of(agent))) {
            throw journal.diverge("the code of '" + agent.key() + "' is not the one that it began with");
        }
        Recorded.Setup setup = kept.orElseGet(() -> setUp(agent, run, fork, appender));
        var pass = new Pass(
                journal,
                setup,
                modelOf(tab, agent, run.sessionId()),
                new AtomicInteger(requests.lastCallNumber(run.sessionId(), run.tab())),
                ConcurrentHashMap.newKeySet(),
                control);
        var scope = new AgentScope(kinds, pass, textOf(input), historyThrough(input), offered(setup));

        String answer = fork.isPresent() ? runFork(fork.get(), scope) : agent.run(scope);
        if (journal.divergence().isPresent()) {
            throw journal.divergence().get();
        }
        return AnswerReview.settle(
                kinds.questions(), pass, requireNonNull(answer, "it returned null"), scope.details());
    }

    private ModelChoice modelOf(Tab tab, Agent agent, String sessionId) {
        String chosen = Optional.ofNullable(tab.model())
                .or(() -> Optional.ofNullable(sessions.get(sessionId).model()))
                .or(() -> profiles.ofSession(sessionId).flatMap(profile -> profile.modelFor(agent.key())))
                .orElse(null);
        return new ModelChoice(chosen, agent.key(), agent.model().orElse(null));
    }

    private Recorded.Setup setUp(Agent agent, Run run, Optional<Recorded.Fork> fork, Appender appender) {
        tools.awaitFirstTools();
        Optional<Profile> profile = profiles.ofSession(run.sessionId());
        String instructions = profile.map(Profile::instructions).orElse("");
        List<String> limitNow = profile.map(Profile::tools).orElse(null);
        List<String> limitOfTree = run.parent() == null ? limitNow : toolLimitOf(run.parent());
        PromptScope scope = prompts.scopeOf(agent, run);
        List<RegisteredTool<?>> used = tools.all().stream()
                .filter(tool -> Profile.allows(limitNow, tool.info().name()))
                .filter(tool -> Profile.allows(limitOfTree, tool.info().name()))
                .filter(tool -> agent.uses(tool.info()) && tool.tool().offeredIn(scope))
                .toList();
        var setup = new Recorded.Setup(
                AgentFingerprint.of(agent),
                fork.map(Recorded.Fork::systemPrompt)
                        .orElseGet(() -> prompts.compose(
                                agent, run, used, sessions.get(run.sessionId()).hitlMode(), instructions)),
                used.stream().map(tool -> tool.info().name()).toList(),
                settings.get(Limits.SECTION).maxSteps(),
                limitOfTree,
                instructions.isEmpty() ? null : instructions);
        appender.append(Draft.of("setup", setup));
        return setup;
    }

    /** A limit is handed down, so that deleting a profile in mid-run frees none of the agents launched after that. */
    private @Nullable List<String> toolLimitOf(String runId) {
        return first(log.all(runs.get(runId).entries().ofTypes(Recorded.Setup.class)), Recorded.Setup.class)
                .map(Recorded.Setup::toolLimit)
                .orElse(null);
    }

    private static String runFork(Recorded.Fork fork, RunContext run) {
        if (fork.repeat() == null) {
            return ToolLoop.run(run);
        }
        Reply reply = run.llm("repeat", fork.repeat());
        String calls = reply.toolCalls().stream()
                .map(call -> "\n\nCall of " + call.name() + ":\n\n"
                        + call.arguments().indent(4))
                .collect(Collectors.joining());
        return (reply.content() + calls).strip();
    }

    private List<ToolInfo> offered(Recorded.Setup setup) {
        return setup.tools().stream()
                .flatMap(name -> tools.find(name).stream())
                .map(RegisteredTool::info)
                .toList();
    }

    /** What the pass itself added comes back as its steps are replayed. */
    private History historyThrough(Entry input) {
        LogQuery earlier = LogQuery.of(input.origin().sessionId())
                .inTab(input.origin().tab())
                .before(input.seq() + 1);
        History history = History.EMPTY;
        for (Entry compaction : log.last(earlier.ofTypes(Recorded.Compacted.class), 1)) {
            history = History.of(compaction.as(Recorded.Compacted.class));
            earlier = earlier.after(compaction.seq());
        }
        return history.plus(log.all(earlier.ofTypes(Recorded.Messages.class)).stream()
                .map(entry -> entry.as(Recorded.Messages.class))
                .toList());
    }

    private static String textOf(Entry input) {
        return input.as(Recorded.Messages.class).messages().stream()
                .map(Message::content)
                .collect(Collectors.joining("\n\n"));
    }

    private static <T> Optional<T> first(List<Entry> entries, Class<T> type) {
        return entries.stream().filter(entry -> entry.is(type)).findFirst().map(entry -> entry.as(type));
    }
}
