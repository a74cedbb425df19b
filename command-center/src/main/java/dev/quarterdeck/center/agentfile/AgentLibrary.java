package dev.quarterdeck.center.agentfile;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.ToolInfo;
import dev.quarterdeck.center.registry.AgentRegistry;
import dev.quarterdeck.center.registry.RegisteredTool;
import dev.quarterdeck.center.registry.ToolRegistry;
import dev.quarterdeck.text.Flaw;
import dev.quarterdeck.text.MalformedFileException;
import dev.quarterdeck.text.MarkdownFile;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Shows every agent as something to edit, and checks an edit before it is saved. */
@Component
final class AgentLibrary {

    /**
     * An agent in the list.
     *
     * @param installed whether it is built in or a plug-in's, so that a file only overrides it
     * @param problem why the file is not used
     */
    record AgentEntry(
            String key,
            String label,
            String summary,
            String capabilities,
            boolean installed,
            @Nullable String file,
            @Nullable Flaw problem,
            List<Flaw> warnings) {}

    record AgentEntries(String folder, List<AgentEntry> agents, List<MarkdownAgents.SkippedFile> skipped) {}

    /**
     * An agent for the editor.
     *
     * @param version of the file, to send back with a change
     * @param fields null if there is no file or it cannot be parsed
     * @param defaults the installed agent's own values
     */
    record AgentDocument(
            AgentEntry entry,
            @Nullable String version,
            @Nullable String text,
            @Nullable AgentFields fields,
            @Nullable AgentFields defaults) {}

    private final MarkdownAgents files;
    private final AgentRegistry agents;
    private final ToolRegistry tools;

    AgentLibrary(MarkdownAgents files, AgentRegistry agents, ToolRegistry tools) {
        this.files = files;
        this.agents = agents;
        this.tools = tools;
    }

    AgentEntries list() {
        MarkdownAgents.Snapshot now = files.current();
        Map<String, Agent> installed = agents.installed();
        List<ToolInfo> known = knownTools();
        var keys = new LinkedHashSet<>(installed.keySet());
        keys.addAll(new TreeSet<>(now.byKey().keySet()));
        return new AgentEntries(
                files.location(),
                keys.stream()
                        .map(key -> entry(key, installed.get(key), now.byKey().get(key), known))
                        .toList(),
                now.skipped());
    }

    AgentDocument open(String key) {
        AgentFile file = files.current().byKey().get(key);
        Agent bean = agents.installed().get(key);
        if (file == null && bean == null) {
            throw ProblemException.notFound("There is no agent '" + key + "'. It may have been deleted.");
        }
        List<ToolInfo> known = knownTools();
        return new AgentDocument(
                entry(key, bean, file, known),
                file == null ? null : file.source().version(),
                file == null ? null : file.source().text(),
                file == null ? null : file.fields(),
                bean == null ? null : defaults(bean, known));
    }

    void saveFields(String key, @Nullable String version, AgentFields fields) {
        Agent bean = agents.installed().get(key);
        AgentFields own = bean == null ? fields : fields.apartFrom(defaults(bean, List.of()));
        save(key, version, present -> own.writeOver(present.frontMatter()).write());
    }

    void saveText(String key, @Nullable String version, String text) {
        save(key, version, present -> text);
    }

    private interface Edit {
        String textFrom(AgentFile present) throws MalformedFileException;
    }

    private void save(String key, @Nullable String version, Edit edit) {
        AgentKeys.fault(key).ifPresent(fault -> {
            throw ProblemException.invalid(fault + " Choose another than \"" + key + "\".");
        });
        boolean overrides = agents.installed().containsKey(key);
        files.save(key, version, present -> {
            try {
                AgentFile edited = AgentFile.read(present.name(), MarkdownFile.of(edit.textFrom(present)));
                edited.problem(overrides).ifPresent(problem -> {
                    throw notSaved(problem);
                });
                return edited;
            } catch (MalformedFileException e) {
                throw notSaved(e.flaw());
            }
        });
    }

    private static ProblemException notSaved(Flaw problem) {
        return ProblemException.invalid(problem + " Nothing was saved.");
    }

    private List<ToolInfo> knownTools() {
        return tools.all().stream().map(RegisteredTool::info).toList();
    }

    private static AgentEntry entry(String key, @Nullable Agent bean, @Nullable AgentFile file, List<ToolInfo> known) {
        boolean installed = bean != null;
        AgentFields fields = Optional.ofNullable(file).map(AgentFile::fields).orElse(AgentFields.NONE);
        Agent shown = bean == null ? new MarkdownAgent(key, fields) : new OverriddenAgent(bean, fields);
        return new AgentEntry(
                key,
                shown.label(),
                shown.summary(),
                shown.capabilities(),
                installed,
                file == null ? null : file.name(),
                file == null ? null : file.problem(installed).orElse(null),
                file == null
                        ? List.of()
                        : file.warnings(
                                installed, known.stream().map(ToolInfo::name).toList()));
    }

    private static AgentFields defaults(Agent bean, List<ToolInfo> known) {
        try {
            return new AgentFields(
                    bean.label(),
                    bean.summary(),
                    bean.capabilities(),
                    bean.model().orElse(""),
                    known.stream().filter(bean::uses).map(ToolInfo::name).toList(),
                    bean.systemPrompt().strip());
        } catch (RuntimeException | LinkageError e) {
            throw new ProblemException(
                    ProblemException.Kind.UNAVAILABLE,
                    "The agent '" + bean.key() + "' cannot give its prompt and tools: " + e + ". Correct its plug-in.",
                    e);
        }
    }
}
