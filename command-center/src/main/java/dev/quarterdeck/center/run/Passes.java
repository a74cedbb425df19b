package dev.quarterdeck.center.run;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.RunContext;
import dev.quarterdeck.api.ToolLoop;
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
import dev.quarterdeck.center.session.Session;
import dev.quarterdeck.center.session.SessionStore;
import dev.quarterdeck.center.session.Tab;
import dev.quarterdeck.center.session.TabStore;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Runs an agent from the top of its run's latest pass. A first life and a recovery take the same path. */
@Component
final class Passes {

    private final LogReader log;
    private final SessionStore sessions;
    private final TabStore tabs;
    private final RequestStore requests;
    private final AgentRegistry agents;
    private final Profiles profiles;
    private final Setups setups;
    private final Histories histories;
    private final StepKinds kinds;

    Passes(
            LogReader log,
            SessionStore sessions,
            TabStore tabs,
            RequestStore requests,
            AgentRegistry agents,
            Profiles profiles,
            Setups setups,
            Histories histories,
            StepKinds kinds) {
        this.log = log;
        this.sessions = sessions;
        this.tabs = tabs;
        this.requests = requests;
        this.agents = agents;
        this.profiles = profiles;
        this.setups = setups;
        this.histories = histories;
        this.kinds = kinds;
    }

    /** Returns the agent's answer, or throws what it threw. */
    RunEndings.Ending.Answered run(Run run, RunThreads threads, Appender appender, RunControl control)
            throws Exception {
        Tab tab = tabs.get(run.sessionId(), run.tab());
        Agent agent = agents.find(tab.agentType())
                .orElseThrow(
                        () -> ProblemException.conflict(
                                agents.whyLeftOut(tab.agentType())
                                        .orElse(
                                                "The agent '" + tab.agentType()
                                                        + "' is no longer installed. Install it again to go on in this tab, or open another tab.")));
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
        Session session = sessions.get(run.sessionId());
        Optional<Profile> profile = profiles.ofSession(run.sessionId());
        Recorded.Setup setup = kept.orElseGet(() -> setups.decide(agent, run, session, profile, fork));
        if (kept.isEmpty()) {
            appender.append(Draft.of("setup", setup));
        }
        Histories.Reading earlier = histories.through(input);
        var pass = new Pass(
                journal,
                setup,
                modelOf(tab, agent, session, profile),
                earlier.requests(),
                new AtomicInteger(requests.lastCallNumber(run.sessionId(), run.tab())),
                ConcurrentHashMap.newKeySet(),
                control);
        var scope = new AgentScope(kinds, pass, textOf(input), earlier.history(), setups.offered(setup));
        String answer;
        try {
            answer = fork.isPresent() ? runFork(fork.get(), scope) : agent.run(scope);
        } finally {
            histories.keep(earlier);
        }
        if (journal.divergence().isPresent()) {
            throw journal.divergence().get();
        }
        return AnswerReview.settle(
                kinds.questions(), pass, requireNonNull(answer, "it returned null"), scope.details());
    }

    private static ModelChoice modelOf(Tab tab, Agent agent, Session session, Optional<Profile> profile) {
        String chosen = Optional.ofNullable(tab.model())
                .or(() -> Optional.ofNullable(session.model()))
                .or(() -> profile.flatMap(found -> found.modelFor(agent.key())))
                .orElse(null);
        return new ModelChoice(chosen, agent.key(), agent.model().orElse(null));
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

    private static String textOf(Entry input) {
        return input.as(Recorded.Messages.class).messages().stream()
                .map(Message::content)
                .collect(Collectors.joining("\n\n"));
    }

    private static <T> Optional<T> first(List<Entry> entries, Class<T> type) {
        return entries.stream().filter(entry -> entry.is(type)).findFirst().map(entry -> entry.as(type));
    }
}
