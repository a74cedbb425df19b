package dev.quarterdeck.tools.mcp;

import java.util.Map;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** JSON with its names left as they are. */
final class Json {

    static final JsonMapper MAPPER = JsonMapper.shared();

    private static final TypeReference<Map<String, Object>> MAP = new TypeReference<>() {};

    private Json() {}

    static Map<String, Object> toMap(JsonNode object) {
        return MAPPER.convertValue(object, MAP);
    }

    static String text(JsonNode object, String key) {
        return object.path(key).stringValue("");
    }
}
