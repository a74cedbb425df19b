package dev.quarterdeck.center.registry;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.api.model.ToolDefinition;
import dev.quarterdeck.center.account.Callers;
import java.util.List;
import java.util.Map;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes that list agents and tools. */
@RestController
@OpenTo(USERS)
@RequestMapping("/api")
final class RegistryRoutes {

    record AgentView(
            String key,
            String label,
            String summary,
            String placeholder,
            String capabilities,
            boolean hasCounter,
            boolean inMenu,
            boolean inLauncher) {

        static AgentView of(Agent agent) {
            boolean specialist = !agent.key().equals(AgentRegistry.COMMAND);
            return new AgentView(
                    agent.key(),
                    agent.label(),
                    agent.summary(),
                    agent.placeholder(),
                    agent.capabilities(),
                    specialist,
                    true,
                    specialist);
        }
    }

    record AgentList(List<AgentView> agents) {}

    /**
     * A tool, with the keys of the agents that use it.
     *
     * @param summary for people: that of the agent which it launches, or else its description
     */
    record ToolView(
            String name,
            String summary,
            String description,
            Map<String, Object> parameters,
            String source,
            List<String> agents) {

        static ToolView of(RegisteredTool<?> tool, List<Agent> agents) {
            ToolDefinition definition = tool.info().definition();
            List<String> users = agents.stream()
                    .filter(agent -> uses(agent, tool))
                    .map(Agent::key)
                    .toList();
            String summary = tool.launches().map(Agent::summary).orElse(definition.description());
            return new ToolView(
                    definition.name(),
                    summary,
                    definition.description(),
                    definition.parameters(),
                    tool.source(),
                    users);
        }

        /** An agent that throws here fails its own runs, which is where that is reported. */
        private static boolean uses(Agent agent, RegisteredTool<?> tool) {
            try {
                return agent.uses(tool.info());
            } catch (Exception | Error e) {
                return false;
            }
        }
    }

    record LeftOutTool(String name, String cause) {}

    record ToolList(List<ToolView> tools, List<LeftOutTool> leftOut) {}

    private final AgentRegistry agents;
    private final ToolRegistry tools;
    private final Callers callers;

    RegistryRoutes(AgentRegistry agents, ToolRegistry tools, Callers callers) {
        this.agents = agents;
        this.tools = tools;
        this.callers = callers;
    }

    @GetMapping("/agents")
    AgentList agents() {
        return new AgentList(agents.all().stream().map(AgentView::of).toList());
    }

    @GetMapping("/tools")
    ToolList tools(@RequestParam(defaultValue = "false") boolean refresh) {
        // Refreshing calls other servers, and the causes may quote their commands and addresses.
        boolean administrator = callers.current().administrator();
        if (refresh && administrator) {
            tools.refresh();
        }
        List<Agent> installed = agents.all();
        return new ToolList(
                tools.all().stream().map(tool -> ToolView.of(tool, installed)).toList(),
                tools.problems().stream()
                        .filter(problem -> administrator)
                        .map(problem -> new LeftOutTool(problem.name(), problem.cause()))
                        .toList());
    }
}
