package dev.quarterdeck.center.settings;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.SettingsSection;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** A rule for a section that its record cannot apply, because it needs to know this server. It runs on saving only. */
public record SaveCheck<T extends Record>(SettingsSection<T> section, Consumer<T> rule) {

    /**
     * The rule refuses by throwing a {@link ProblemException}. A section that the save leaves as it is passes, or a bad
     * hand edit there would block every other change.
     */
    void apply(JsonNode document, JsonNode saved) {
        if (document.path(section.key()).equals(saved.path(section.key()))) {
            return;
        }
        T value = Section.of(section).read(document);
        try {
            rule.accept(value);
        } catch (ProblemException e) {
            String message = Secrets.redact(e.getMessage(), document.path(section.key()));
            throw RefusedKey.problem(section.key(), message, message);
        }
    }
}
