package dev.quarterdeck.center.home;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What an operation has shown since its previous reply.
 *
 * @param seq from 1
 * @param end null in all but the last
 */
record Reply(int seq, List<Event> events, @Nullable End end) {

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "how")
    sealed interface End {}

    @JsonTypeName("returned")
    record Returned(JsonNode result) implements End {}

    @JsonTypeName("failed")
    record Failed(ProblemException.Kind kind, String message) implements End {}

    @JsonTypeName("interrupted")
    record Interrupted() implements End {}
}
