package dev.quarterdeck.center.agentfile;

import dev.quarterdeck.text.Flaw;
import dev.quarterdeck.text.FrontMatter;
import dev.quarterdeck.text.MalformedFileException;
import dev.quarterdeck.text.MarkdownFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file that has been read as an agent.
 *
 * @param fields null if the file is {@code malformed}
 */
record AgentFile(
        String name,
        MarkdownFile source,
        FrontMatter frontMatter,
        @Nullable AgentFields fields,
        @Nullable Flaw malformed) {

    private static final Pattern RESTRICTION = Pattern.compile("(?i)\\b(tools|model)[\"']?\\h*[:=]");

    static AgentFile read(String name, MarkdownFile source) {
        try {
            FrontMatter frontMatter = source.parse();
            return new AgentFile(name, source, frontMatter, AgentFields.read(frontMatter), null);
        } catch (MalformedFileException e) {
            return new AgentFile(name, source, FrontMatter.EMPTY, null, e.flaw());
        }
    }

    /** Why it cannot be used. A file that overrides an agent may leave out everything. */
    Optional<Flaw> problem(boolean overrides) {
        if (malformed != null || overrides) {
            return Optional.ofNullable(malformed);
        }
        if (!frontMatter.isPresent()) {
            return Optional.of(new Flaw(
                    1, "The file must begin with a line of ---, then label, capabilities and tools, then --- again."));
        }
        return frontMatter.body().isEmpty()
                ? Optional.of(new Flaw(frontMatter.lastLine(), "The prompt is empty. Write it below the fields."))
                : Optional.empty();
    }

    /** Whether a broken file may have kept its agent from a tool or a provider, which ignoring it would give back. */
    boolean mayRestrict() {
        return source.fault() != null || RESTRICTION.matcher(source.text()).find();
    }

    /** What is probably not meant, though the agent runs. */
    List<Flaw> warnings(boolean overrides, List<String> toolNames) {
        var warnings = new ArrayList<>(source.warnings());
        if (fields == null || problem(overrides).isPresent()) {
            return warnings;
        }
        for (String field : frontMatter.names()) {
            if (!AgentFields.KNOWN.contains(field)) {
                warnings.add(new Flaw(
                        frontMatter.lineOf(field),
                        "\"" + field + "\" is ignored. The fields are label, summary, capabilities, tools and model."));
            }
        }
        if (!overrides && fields.capabilities().isEmpty()) {
            warnings.add(new Flaw(
                    frontMatter.lineOf(AgentFields.CAPABILITIES),
                    "Without capabilities, the command agent cannot tell when to launch this agent."));
        }
        List<String> unknown = Optional.ofNullable(fields.tools()).orElse(List.of()).stream()
                .filter(pattern -> toolNames.stream().noneMatch(tool -> AgentFields.matches(pattern, tool)))
                .toList();
        if (!unknown.isEmpty()) {
            warnings.add(new Flaw(
                    frontMatter.lineOf(AgentFields.TOOLS),
                    "No tool matches " + String.join(", ", unknown) + " at present. The agent runs with the others."));
        }
        return warnings;
    }
}
