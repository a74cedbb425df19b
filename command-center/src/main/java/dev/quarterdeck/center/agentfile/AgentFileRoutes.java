package dev.quarterdeck.center.agentfile;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.agentfile.AgentLibrary.AgentDocument;
import dev.quarterdeck.center.agentfile.AgentLibrary.AgentEntries;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes that list, write and delete Markdown agents. */
@RestController
@RequestMapping("/api/agent-files")
final class AgentFileRoutes {

    /**
     * Either the file's whole {@code text}, or its fields, of which those left out are removed.
     *
     * @param version the one that the edit began from; none for a new file
     */
    record AgentEdit(
            @Nullable String version,
            @Nullable String text,
            @Nullable String label,
            @Nullable String summary,
            @Nullable String capabilities,
            @Nullable String model,
            @Nullable List<String> tools,
            @Nullable String prompt) {}

    private final AgentLibrary library;
    private final MarkdownAgents files;

    AgentFileRoutes(AgentLibrary library, MarkdownAgents files) {
        this.library = library;
        this.files = files;
    }

    @GetMapping
    AgentEntries listAgentFiles() {
        return library.list();
    }

    @GetMapping("/{key}")
    AgentDocument openAgentFile(@PathVariable String key) {
        return library.open(key);
    }

    @PutMapping("/{key}")
    AgentDocument saveAgentFile(@PathVariable String key, @RequestBody AgentEdit edit) {
        boolean hasFields = Stream.of(
                        edit.label(), edit.summary(), edit.capabilities(), edit.model(), edit.tools(), edit.prompt())
                .anyMatch(Objects::nonNull);
        if (hasFields == (edit.text() != null)) {
            throw ProblemException.invalid(
                    "Send either text, or label, summary, capabilities, model, tools and prompt.");
        }
        if (edit.text() != null) {
            library.saveText(key, edit.version(), edit.text());
        } else {
            library.saveFields(
                    key,
                    edit.version(),
                    new AgentFields(
                            requireNonNullElse(edit.label(), ""),
                            requireNonNullElse(edit.summary(), ""),
                            requireNonNullElse(edit.capabilities(), ""),
                            requireNonNullElse(edit.model(), ""),
                            edit.tools(),
                            requireNonNullElse(edit.prompt(), "")));
        }
        return library.open(key);
    }

    @DeleteMapping("/{key}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteAgentFile(@PathVariable String key, @RequestParam String version) {
        files.delete(key, version);
    }
}
