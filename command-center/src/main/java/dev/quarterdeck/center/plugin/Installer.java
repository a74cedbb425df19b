package dev.quarterdeck.center.plugin;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.ExtensionPoint;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.SettingsSection;
import dev.quarterdeck.center.plugin.PluginView.PluginPart;
import dev.quarterdeck.center.plugin.PluginView.PluginPartKind;
import dev.quarterdeck.center.registry.AgentRegistry;
import dev.quarterdeck.center.settings.SettingsStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Hands the beans of a started jar to the parts of the server that use them. */
@Component
final class Installer {

    /** A jar in use. Its tools can change while the server runs, so they are not among the parts. */
    record Installed(PluginContext context, List<PluginPart> parts, JarTools tools, List<String> problems) {}

    private final ConfigurableListableBeanFactory server;
    private final AgentRegistry agents;
    private final PluginTools tools;
    private final SettingsStore settings;
    private final Map<String, String> jarsByAgentKey = new HashMap<>();

    Installer(ConfigurableListableBeanFactory server, AgentRegistry agents, PluginTools tools, SettingsStore settings) {
        this.server = server;
        this.agents = agents;
        this.tools = tools;
        this.settings = settings;
    }

    /** Throws before it has changed anything, if the jar's routes or settings cannot have their place. */
    Installed install(PluginContext plugin) {
        var mapping = server.getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class);
        var routes = new JarRoutes(plugin);
        routes.requireFreeIn(mapping);
        var jarTools = new JarTools(plugin);
        List<SettingsSection<?>> sections = plugin.beans(SettingsSection.class).stream()
                .<SettingsSection<?>>map(section -> section)
                .toList();
        settings.add(sections);

        var parts = new ArrayList<PluginPart>();
        var problems = new ArrayList<String>();
        sections.forEach(section -> parts.add(new PluginPart(PluginPartKind.SETTINGS, section.key())));
        routes.addTo(mapping);
        routes.names().forEach(route -> parts.add(new PluginPart(PluginPartKind.ROUTE, route)));
        tools.add(jarTools);
        for (Agent agent : plugin.beans(Agent.class)) {
            try {
                parts.add(addAgent(Boundary.around(agent, Agent.class, plugin), plugin.fileName()));
            } catch (RuntimeException | Error e) {
                problems.add("The agent " + ClassUtils.getUserClass(agent).getName() + " is left out. " + Causes.of(e));
            }
        }
        plugin.declaredBeans().forEach((name, bean) -> {
            if (bean instanceof ChatModel model) {
                if (server.containsBean(name)) {
                    problems.add("The model " + name + " is left out. Another bean has that name.");
                } else {
                    server.registerSingleton(name, Boundary.around(model, ChatModel.class, plugin));
                    parts.add(new PluginPart(PluginPartKind.MODEL, name));
                }
            }
            servicesOf(bean).forEach(type -> parts.add(addService(name, bean, type, plugin)));
        });
        return new Installed(plugin, List.copyOf(parts), jarTools, List.copyOf(problems));
    }

    private PluginPart addAgent(Agent agent, String jar) {
        String key = agent.key();
        String holder = jarsByAgentKey.get(key);
        if (holder != null) {
            throw ProblemException.conflict("An agent of " + holder + " has the key '" + key + "'");
        }
        agents.add(agent);
        jarsByAgentKey.put(key, jar);
        return new PluginPart(PluginPartKind.AGENT, key);
    }

    private static Stream<Class<?>> servicesOf(Object bean) {
        return ClassUtils.getAllInterfacesAsSet(bean).stream()
                .filter(type -> type.isAnnotationPresent(ExtensionPoint.class));
    }

    private PluginPart addService(String name, Object bean, Class<?> type, PluginContext plugin) {
        server.registerSingleton(
                plugin.fileName() + "/" + name + "/" + type.getName(), Boundary.around(bean, type, plugin));
        return new PluginPart(PluginPartKind.SERVICE, name + " (" + type.getSimpleName() + ")");
    }
}
