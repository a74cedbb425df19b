package dev.quarterdeck.center.settings;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.SettingsSection;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** A rule for a section that its record cannot apply, because it needs to know this server. It runs on saving only. */
public record SaveCheck<T extends Record>(SettingsSection<T> section, Consumer<T> rule) {

    /** The rule refuses by throwing a {@link ProblemException}. */
    void apply(JsonNode document) {
        rule.accept(Section.of(section).read(document));
    }
}
