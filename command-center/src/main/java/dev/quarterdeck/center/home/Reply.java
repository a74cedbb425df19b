package dev.quarterdeck.center.home;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.json.Json;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What an operation has shown since its previous reply.
 *
 * @param seq from 1
 * @param end null in all but the last
 */
record Reply(int seq, List<Shown> events, @Nullable End end) {

    record Shown(String type, JsonNode fields) {
        private static final Map<String, Class<?>> TYPES = Stream.of(Event.Emittable.class.getPermittedSubclasses())
                .collect(Collectors.toMap(Class::getSimpleName, type -> type));

        static Shown of(Event.Emittable event) {
            return new Shown(event.getClass().getSimpleName(), Json.MAPPER.valueToTree(event));
        }

        Event.Emittable event() {
            return (Event.Emittable) Json.MAPPER.treeToValue(fields, requireNonNull(TYPES.get(type)));
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "how")
    sealed interface End {}

    @JsonTypeName("returned")
    record Returned(JsonNode result) implements End {}

    @JsonTypeName("failed")
    record Failed(ProblemException.Kind kind, String message) implements End {}

    @JsonTypeName("interrupted")
    record Interrupted() implements End {}
}
