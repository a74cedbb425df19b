package dev.quarterdeck.center.agentfile;

import dev.quarterdeck.center.registry.AgentRegistry;
import dev.quarterdeck.center.settings.ModelSettings;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Turns the names that people and their editors give files into agents' keys. */
final class AgentKeys {

    /** Notepad adds {@code .txt}, and where extensions are hidden people type one twice. */
    private static final Pattern MARKDOWN = Pattern.compile("(?i)(\\.md|\\.markdown){1,2}(\\.txt)?$");

    private static final Pattern CANDIDATE = Pattern.compile("(?is)(?!readme\\.)[^.~#].*\\.(md|markdown|txt|rtf|docx)");

    private AgentKeys() {}

    /** False for notes about the folder, and for the hidden and backup files of editors. */
    static boolean mayBeAgent(String fileName) {
        return CANDIDATE.matcher(fileName).matches();
    }

    static boolean isMarkdown(String fileName) {
        return MARKDOWN.matcher(fileName).find();
    }

    /** {@code Code Reviewer.MD.txt} gives {@code code_reviewer}. The result may still have a {@link #fault}. */
    static String of(String fileName) {
        return Normalizer.normalize(MARKDOWN.matcher(fileName).replaceFirst(""), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}_]+", " ")
                .strip()
                .replace(' ', '_');
    }

    static String fileName(String key) {
        return key + ".md";
    }

    static Optional<String> fault(String key) {
        if (key.equals(ModelSettings.DEFAULT)) {
            return Optional.of("The key \"default\" stands for the default model in Settings.");
        }
        return AgentRegistry.KEY.matcher(key).matches()
                ? Optional.empty()
                : Optional.of(
                        "An agent's key starts with a letter and has up to 51 of a to z, digits and underscores.");
    }
}
