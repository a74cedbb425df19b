package dev.quarterdeck.center.run;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.PromptScope;
import dev.quarterdeck.api.ToolInfo;
import dev.quarterdeck.api.host.Settings;
import dev.quarterdeck.center.log.LogReader;
import dev.quarterdeck.center.profile.Profile;
import dev.quarterdeck.center.registry.RegisteredTool;
import dev.quarterdeck.center.registry.ToolRegistry;
import dev.quarterdeck.center.session.Session;
import dev.quarterdeck.center.settings.Limits;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Decides what a run begins with and then keeps: its system prompt, its tools and its limit of steps. */
@Component
final class Setups {

    private final LogReader log;
    private final RunStore runs;
    private final ToolRegistry tools;
    private final SystemPrompts prompts;
    private final Settings settings;

    Setups(LogReader log, RunStore runs, ToolRegistry tools, SystemPrompts prompts, Settings settings) {
        this.log = log;
        this.runs = runs;
        this.tools = tools;
        this.prompts = prompts;
        this.settings = settings;
    }

    Recorded.Setup decide(
            Agent agent, Run run, Session session, Optional<Profile> profile, Optional<Recorded.Fork> fork) {
        tools.awaitFirstTools();

        String instructions = profile.map(Profile::instructions).orElse("");
        List<String> limitNow = profile.map(Profile::tools).orElse(null);
        List<String> limitOfTree = run.parent() == null ? limitNow : toolLimitOf(run.parent());
        PromptScope scope = prompts.scopeOf(agent, run);
        List<RegisteredTool<?>> used = tools.all().stream()
                .filter(tool -> Profile.allows(limitNow, tool.info().name()))
                .filter(tool -> Profile.allows(limitOfTree, tool.info().name()))
                .filter(tool -> agent.uses(tool.info()) && tool.tool().offeredIn(scope))
                .toList();
        return new Recorded.Setup(
                AgentFingerprint.of(agent),
                fork.map(Recorded.Fork::systemPrompt)
                        .orElseGet(() -> prompts.compose(agent, run, used, session.hitlMode(), instructions)),
                used.stream().map(tool -> tool.info().name()).toList(),
                settings.get(Limits.SECTION).maxSteps(),
                limitOfTree,
                instructions.isEmpty() ? null : instructions);
    }

    /** A limit is handed down, so that deleting a profile in mid-run frees none of the agents launched after that. */
    private @Nullable List<String> toolLimitOf(String runId) {
        return log.first(runs.get(runId).entries().ofTypes(Recorded.Setup.class), 1).stream()
                .findFirst()
                .map(entry -> entry.as(Recorded.Setup.class).toolLimit())
                .orElse(null);
    }

    /** Those of a run's tools that still exist. Only one that is missing is looked for again, which may wait for it. */
    List<ToolInfo> offered(Recorded.Setup setup) {
        Map<String, ToolInfo> present =
                tools.all().stream().map(RegisteredTool::info).collect(Collectors.toMap(ToolInfo::name, info -> info));
        return setup.tools().stream()
                .flatMap(name ->
                        Optional.ofNullable(present.get(name))
                                .or(() -> tools.find(name).map(RegisteredTool::info))
                                .stream())
                .toList();
    }
}
