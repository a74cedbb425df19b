package dev.quarterdeck.center.settings;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.HandEditedJson;
import dev.quarterdeck.center.json.Json;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** settings.json as it may leave this machine, and as it comes back. */
public final class PortableSettings {

    /** Names a key without holding one. A default value after the name might be one. */
    private static final Pattern VARIABLE = Pattern.compile("((Bearer|Basic|Token) )?\\$\\{(env:)?[A-Za-z_]\\w*}");

    private PortableSettings() {}

    /** Throws a {@link ProblemException} if the file is not JSON, so that its secrets cannot be found. */
    public static byte[] withoutSecrets(byte[] file) {
        JsonNode document = HandEditedJson.parse(file);
        return SettingsFile.format(keepVariables(Secrets.mask(document), document));
    }

    /** Fills in each secret that the local file has for the same destination, and leaves the others empty. */
    public static byte[] withSecretsOf(byte[] localFile, byte[] portable) {
        JsonNode document = HandEditedJson.parse(portable);
        try {
            return SettingsFile.format(MaskedSecrets.restore(document, HandEditedJson.parse(localFile)));
        } catch (ProblemException brokenOrAmbiguous) {
            return SettingsFile.format(MaskedSecrets.restore(document, Json.MAPPER.createObjectNode()));
        }
    }

    private static JsonNode keepVariables(JsonNode masked, JsonNode original) {
        if (masked instanceof ObjectNode object) {
            original.forEachEntry((name, value) -> object.set(name, keepVariables(object.get(name), value)));
        } else if (masked instanceof ArrayNode list) {
            for (int i = 0; i < list.size(); i++) {
                list.set(i, keepVariables(list.get(i), original.get(i)));
            }
        } else if (VARIABLE.matcher(original.stringValue("")).matches()) {
            return original;
        }
        return masked;
    }
}
