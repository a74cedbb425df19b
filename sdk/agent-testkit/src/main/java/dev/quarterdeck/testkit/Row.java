package dev.quarterdeck.testkit;

import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.log.Entry;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An item of an export's log.
 *
 * @param step empty if it belongs to none
 */
record Row(long seq, String type, String step, JsonNode body) {

    static Row of(JsonNode item) {
        String type = item.path("type").asString();
        return new Row(
                item.path("seq").asLong(),
                type,
                item.path("step").stringValue(""),
                ((ObjectNode) item.path("body")).put("type", type));
    }

    boolean is(Class<?> event) {
        return type.equals(Entry.typeOf(event));
    }

    /** Whether this is one of the engine's own records, which have no public class. */
    boolean isInternal(String kind) {
        return type.equals(Entry.INTERNAL + kind);
    }

    <T> T as(Class<T> event) {
        return Json.MAPPER.treeToValue(body, event);
    }

    String text(String field) {
        return body.path(field).stringValue("");
    }
}
