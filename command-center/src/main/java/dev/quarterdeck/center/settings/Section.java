package dev.quarterdeck.center.settings;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.SettingsSection;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.json.RecordSchema;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A module's section with its schema. */
record Section<T extends Record>(SettingsSection<T> declared, RecordSchema<T> schema) {

    static <T extends Record> Section<T> of(SettingsSection<T> declared) {
        return new Section<>(declared, new RecordSchema<>(declared.type()));
    }

    ObjectNode defaults() {
        return Json.MAPPER.valueToTree(declared.defaults());
    }

    /** The document's values over the defaults. */
    T read(JsonNode document) {
        JsonNode given = document.path(declared.key());
        if (given.isMissingNode() || given.isNull()) {
            return declared.defaults();
        }
        if (!given.isObject()) {
            throw new Field(declared.key(), given).refuse("must be an object");
        }
        try {
            return schema.read(merge(defaults(), given));
        } catch (ProblemException e) {
            // A module's own refusal may quote the value that it refuses.
            String message = Secrets.redact(e.getMessage(), given);
            throw Blame.of(declared.key(), schema.json(), message, e.getCause())
                    .problem("in " + declared.key() + ", " + message);
        }
    }

    private static ObjectNode merge(ObjectNode base, JsonNode given) {
        given.forEachEntry((key, value) -> {
            if (value.isObject() && base.get(key) instanceof ObjectNode inner) {
                merge(inner, value);
            } else if (!value.isNull()) {
                base.set(key, value);
            }
        });
        return base;
    }
}
