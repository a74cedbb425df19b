package dev.quarterdeck.center.agentfile;

import dev.quarterdeck.text.FrontMatter;
import dev.quarterdeck.text.MalformedFileException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an agent's file says. What it leaves out is empty.
 *
 * @param tools names, in which {@code *} stands for any text; null if the file does not choose
 */
record AgentFields(
        String label,
        String summary,
        String capabilities,
        String model,
        @Nullable List<String> tools,
        String prompt) {

    static final AgentFields NONE = new AgentFields("", "", "", "", null, "");

    static final String LABEL = "label";
    static final String SUMMARY = "summary";
    static final String CAPABILITIES = "capabilities";
    static final String MODEL = "model";
    static final String TOOLS = "tools";

    /** What other products' agent files call the label and the capabilities. */
    private static final String NAME = "name";

    private static final String DESCRIPTION = "description";

    static final Set<String> KNOWN = Set.of(LABEL, SUMMARY, CAPABILITIES, MODEL, TOOLS, NAME, DESCRIPTION);

    private static final int MAX_LABEL = 80;
    private static final int MAX_SUMMARY = 300;
    private static final int MAX_CAPABILITIES = 4000;
    private static final int MAX_MODEL = 200;

    static AgentFields read(FrontMatter file) throws MalformedFileException {
        String model = line(file, MODEL, MAX_MODEL);
        return new AgentFields(
                line(file, spelling(file, LABEL, NAME), MAX_LABEL),
                line(file, SUMMARY, MAX_SUMMARY),
                line(file, spelling(file, CAPABILITIES, DESCRIPTION), MAX_CAPABILITIES),
                model.equals("inherit") ? "" : model,
                file.words(TOOLS).orElse(null),
                file.body());
    }

    /** The file with these values. Its comments and other fields stay. */
    FrontMatter writeOver(FrontMatter file) throws MalformedFileException {
        FrontMatter changed = file.withText(spelling(file, LABEL, NAME), label)
                .withText(SUMMARY, summary)
                .withText(spelling(file, CAPABILITIES, DESCRIPTION), capabilities)
                .withText(MODEL, model)
                .withBody(prompt);
        return tools == null ? changed.without(TOOLS) : changed.withWords(TOOLS, tools);
    }

    /** Leaves out what the installed agent says anyway, so that its next release still decides that. */
    AgentFields apartFrom(AgentFields installed) {
        return new AgentFields(
                unless(label, installed.label),
                unless(summary, installed.summary),
                unless(capabilities, installed.capabilities),
                unless(model, installed.model),
                tools,
                unless(prompt, installed.prompt));
    }

    /** Empty if the file does not choose tools. */
    Optional<Boolean> allows(String tool) {
        return Optional.ofNullable(tools).map(patterns -> patterns.stream().anyMatch(each -> matches(each, tool)));
    }

    static boolean matches(String pattern, String tool) {
        // Each part is taken at its first place, which never needs a second try however many stars there are.
        String[] parts = pattern.toLowerCase(Locale.ROOT).split("\\*", -1);
        String name = tool.toLowerCase(Locale.ROOT);
        if (parts.length == 1 || !name.startsWith(parts[0])) {
            return name.equals(parts[0]);
        }
        int from = parts[0].length();
        for (int i = 1; i < parts.length - 1; i++) {
            int at = name.indexOf(parts[i], from);
            if (at < 0) {
                return false;
            }
            from = at + parts[i].length();
        }
        return name.substring(from).endsWith(parts[parts.length - 1]);
    }

    private static String unless(String value, String same) {
        return value.strip().equals(same.strip()) ? "" : value;
    }

    private static String spelling(FrontMatter file, String own, String other) {
        return !file.names().contains(own) && file.names().contains(other) ? other : own;
    }

    private static String line(FrontMatter file, String name, int limit) throws MalformedFileException {
        String text = file.text(name).orElse("").replaceAll("\\s+", " ");
        if (text.length() > limit) {
            throw new MalformedFileException(
                    file.lineOf(name), "\"" + name + "\" may have " + limit + " characters. Shorten it.");
        }
        return text;
    }
}
