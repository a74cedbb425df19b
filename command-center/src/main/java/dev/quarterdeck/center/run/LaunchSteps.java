package dev.quarterdeck.center.run;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.RunOutcome;
import dev.quarterdeck.api.RunStoppedException;
import dev.quarterdeck.center.log.Draft;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.registry.AgentRegistry;
import dev.quarterdeck.center.session.NewTab;
import dev.quarterdeck.center.session.Tab;
import dev.quarterdeck.center.session.TabStore;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Launches an agent as a step. The child is a run of its own, which a restart resumes by itself. */
@Component
final class LaunchSteps {

    private static final int MAX_DEPTH = 8;

    private final AgentRegistry agents;
    private final TabStore tabs;
    private final RunStore runs;
    private final Mailbox mailbox;
    private final RunOutcomes outcomes;

    LaunchSteps(AgentRegistry agents, TabStore tabs, RunStore runs, Mailbox mailbox, RunOutcomes outcomes) {
        this.agents = agents;
        this.tabs = tabs;
        this.runs = runs;
        this.mailbox = mailbox;
        this.outcomes = outcomes;
    }

    record Task(
            String agentKey,
            String text,
            String id,
            @Nullable String callId) {}

    /** Calls {@code underWay} before it waits for anything, once no later launch can overtake this one. */
    RunOutcome launch(Pass pass, String name, Task task, Runnable underWay) {
        Journal.Step step = pass.journal().begin(name, Event.Launch.class);
        Optional<Event.Launch> launched = step.find(Event.Launch.class);
        try {
            Run child = launched.isPresent() ? runs.get(launched.get().childRun()) : start(pass, name, task, underWay);
            underWay.run();
            return outcomes.await(child);
        } catch (InterruptedException e) {
            throw new RunStoppedException();
        }
    }

    private Run start(Pass pass, String step, Task task, Runnable underWay) throws InterruptedException {
        Agent agent = agents.get(task.agentKey());
        MessageText.require("task", task.text());
        MessageText.require("task_id", task.id());
        if (pass.journal().run().depth() >= MAX_DEPTH) {
            throw ProblemException.conflict(
                    "Launches nest at most " + MAX_DEPTH + " deep. Do this task without another agent.");
        }
        while (true) {
            Mailbox.Delivery delivery = pass.journal()
                    .appender()
                    .write(transaction -> post(transaction, pass, step, agent, task), underWay);
            if (!(delivery instanceof Mailbox.Delivery.Deferred)) {
                return delivery.run();
            }
            outcomes.await(delivery.run());
        }
    }

    private Mailbox.Delivery post(LogTransaction transaction, Pass pass, String step, Agent agent, Task task) {
        Run parent = runs.get(pass.journal().run().id());
        if (parent.stopReason() != null) {
            // The stop has already listed the tree, and would miss this child. Its interrupt ends the wait.
            return new Mailbox.Delivery.Deferred(parent);
        }
        String runId = Run.newId();
        Tab tab = tabs.findTask(parent.sessionId(), parent.tab(), agent.key(), task.id())
                .orElseGet(() -> tabs.open(
                        transaction, parent.sessionId(), NewTab.launched(agent, parent.tab(), task.id()), runId));
        Mailbox.Delivery delivery =
                mailbox.post(transaction, parent.sessionId(), tab, task.text(), List.of(), runId, parent);
        if (delivery instanceof Mailbox.Delivery.Deferred) {
            return delivery;
        }
        var launch = new Event.Launch(
                agent.key(), task.text(), task.id(), tab.id(), delivery.run().id(), task.callId());
        transaction.append(parent.origin(), Draft.of(step, launch));
        transaction.afterCommit(() -> pass.control().start(delivery.run()));
        return delivery;
    }
}
