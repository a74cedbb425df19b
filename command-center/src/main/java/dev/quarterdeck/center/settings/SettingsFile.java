package dev.quarterdeck.center.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.center.json.Json;
import java.io.IOException;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.JsonNode;

/** The bytes of settings.json, in the config folder or in the database. */
sealed interface SettingsFile permits LocalSettingsFile, SharedSettingsFile {

    String NAME = "settings.json";

    static byte[] format(JsonNode document) {
        var printer = new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectNameValueSpacing(Separators.Spacing.AFTER))
                .withArrayIndenter(DefaultIndenter.SYSTEM_LINEFEED_INSTANCE);
        return (Json.MAPPER.writer().with(printer).writeValueAsString(document) + System.lineSeparator())
                .getBytes(UTF_8);
    }

    /** A missing file reads as an empty one. */
    byte[] read() throws IOException;

    /** Makes sure that {@link #read} is not behind another node. */
    default void refresh() {}

    /** Replaces the content. The basis is what was read when the new one was made. */
    void write(byte[] basis, byte[] content) throws IOException;

    String location();

    /** Tells people how to mend content that cannot be used. */
    String remedy();
}
