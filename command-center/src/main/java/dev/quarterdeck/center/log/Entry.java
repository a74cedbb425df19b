package dev.quarterdeck.center.log;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.LoggedEvent;
import dev.quarterdeck.center.json.Json;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A row of the log: an {@link Event}, or a record for the engine's own use that clients never see.
 *
 * @param step the name of the step whose start or outcome this is, if any
 * @param body the record as JSON
 */
public record Entry(
        long seq, Origin origin, String type, @Nullable String step, Instant time, String body) {

    /** What the type names of the engine's own records start with. */
    public static final String INTERNAL = "internal.";

    private static final ClassValue<String> TYPE_NAMES = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> recordType) {
            return recordType.getAnnotation(JsonTypeName.class).value();
        }
    };

    public static String typeOf(Class<?> recordType) {
        return TYPE_NAMES.get(recordType);
    }

    public boolean is(Class<?> recordType) {
        return type.equals(typeOf(recordType));
    }

    LoggedEvent asEvent() {
        return new LoggedEvent(seq, origin.tab(), origin.run(), time, as(Event.class));
    }

    public <T> T as(Class<T> recordType) {
        return Json.read(body, recordType);
    }
}
