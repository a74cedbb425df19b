package dev.quarterdeck.center.run;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.ApprovalMode;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.PromptScope;
import dev.quarterdeck.api.PromptSection;
import dev.quarterdeck.api.Resources;
import dev.quarterdeck.api.Review;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.center.files.SessionFolders;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.registry.RegisteredTool;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** Puts a run's system prompt together: what changes least comes first, so that providers' caches hit. */
@Component
final class SystemPrompts {

    private static final int MAX_FILES = 200;
    private static final String WORKSPACE =
            "The session's folder is a project of the user's, and changes to it are real."
                    + " Follow its layout: put results where they belong in it rather than in artifacts/, change only what the"
                    + " task needs, and leave no scratch files.";
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("EEEE, yyyy-MM-dd", Locale.ENGLISH);

    private final String reportingBack = Resources.read(SystemPrompts.class, "launched.md");
    private final String planFirst = Resources.read(SystemPrompts.class, "plan-first.md");
    private final SessionFolders folders;
    private final ObjectProvider<PromptSection> sections;

    SystemPrompts(SessionFolders folders, ObjectProvider<PromptSection> sections) {
        this.folders = folders;
        this.sections = sections;
    }

    PromptScope scopeOf(Agent agent, Run run) {
        return new PromptScope(run.sessionId(), agent.key(), folders.of(run.sessionId()));
    }

    String compose(Agent agent, Run run, List<RegisteredTool<?>> tools, ApprovalMode mode, String instructions) {
        return Stream.of(
                        agent.systemPrompt(),
                        run.parent() == null ? "" : reportingBack,
                        launchable(tools),
                        mode.pausesFor(Review.Kind.PLAN) ? planFirst : "",
                        instructions.isEmpty() ? "" : "# The user's instructions for this session\n\n" + instructions,
                        agent.promptContext(),
                        "# Date\n\nToday is " + DATE.format(LocalDate.now(ZoneId.systemDefault())) + ".",
                        "# The session's files\n\n" + files(run.sessionId()),
                        fromModules(tools, scopeOf(agent, run)))
                .map(String::strip)
                .filter(section -> !section.isEmpty())
                .collect(Collectors.joining("\n\n"));
    }

    private static String launchable(List<RegisteredTool<?>> tools) {
        String lines = tools.stream()
                .flatMap(tool ->
                        tool.launches().map(agent -> "- " + tool.info().name() + ": " + agent.capabilities()).stream())
                .collect(Collectors.joining("\n"));
        return lines.isEmpty() ? "" : "# Agents that you can launch\n\n" + lines;
    }

    private String fromModules(List<RegisteredTool<?>> tools, PromptScope scope) {
        List<String> names = tools.stream().map(tool -> tool.info().name()).toList();
        return Stream.concat(
                        sections.orderedStream().map(section -> section.text(scope, names)),
                        tools.stream().map(tool -> tool.tool().promptContext(scope)))
                .map(String::strip)
                .filter(section -> !section.isEmpty())
                .collect(Collectors.joining("\n\n"));
    }

    private String files(String sessionId) {
        List<SessionFiles.Entry> files;
        try {
            files = folders.of(sessionId).list("", MAX_FILES + 1);
        } catch (IOException | ProblemException e) {
            return "They could not be listed: " + e.getMessage();
        }
        boolean attached = folders.isAttached(sessionId);
        if (files.isEmpty()) {
            return attached
                    ? WORKSPACE + " It has no files yet."
                    : "There are none yet. Uploads go to data/, and results belong in artifacts/.";
        }
        // Quoted, so that a name with a line break in it cannot pass for more of the prompt.
        String lines = files.stream()
                .limit(MAX_FILES)
                .map(file -> "- " + Json.write(file.path()) + " (" + file.size() + " bytes)")
                .collect(Collectors.joining("\n"));
        return (attached ? WORKSPACE : "Uploads are in data/, and results belong in artifacts/.")
                + " When this run began there were:\n\n" + lines
                + (files.size() > MAX_FILES ? "\n- and more that are not listed here" : "");
    }
}
