package dev.quarterdeck.center.openapi;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.center.session.Notice;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.Discriminator;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Describes what the two event streams carry, which no route's signature names. */
final class StreamSchemas {

    static final String LOGGED_EVENT = "LoggedEvent";
    static final String NOTICE = "Notice";

    private static final String EVENT = "Event";
    private static final String TYPE = "type";

    private StreamSchemas() {}

    /** An event's or a notice's schema is named after its type on the wire, such as {@code ToolResultEvent}. */
    static String nameOf(Class<?> type) {
        String suffix = Event.class.isAssignableFrom(type) ? EVENT : Notice.class.isAssignableFrom(type) ? NOTICE : "";
        if (suffix.isEmpty() || !type.isRecord()) {
            return type.getSimpleName();
        }
        return Stream.of(wireType(type).split("_")).map(StringUtils::capitalize).collect(Collectors.joining()) + suffix;
    }

    static void add(Components components) {
        addUnion(components, EVENT, Event.class);
        addUnion(components, NOTICE, Notice.class);
        Schema<?> place = ofType("object")
                .addProperty("seq", ofType("integer").format("int64"))
                .addProperty("tab", ofType("string"))
                .addProperty("run", WireModels.orNull(ofType("string")))
                .addProperty("time", ofType("string").format("date-time"));
        place.setRequired(List.of("seq", "tab", "run", "time"));
        components.addSchemas(
                LOGGED_EVENT, new JsonSchema().addAllOfItem(place).addAllOfItem(new JsonSchema().$ref(EVENT)));
    }

    /** The two fields that depend on {@code debug}, and so differ from the records. */
    static void addDebugBodies(Components components) {
        Schema<?> messages = ofType("array").description("As the provider got them. Left out with debug=brief");
        messages.setItems(ofType("object"));
        schemaOf(components, Event.DebugCallInput.class).addProperty("messages", messages);
        schemaOf(components, Event.DebugCallOutput.class).getRequired().remove("response");
    }

    private static void addUnion(Components components, String name, Class<?> sealed) {
        var discriminator = new Discriminator().propertyName(TYPE);
        Schema<?> union = new JsonSchema().discriminator(discriminator);
        for (Class<?> type : recordsOf(sealed)
                .sorted(Comparator.comparing(StreamSchemas::wireType))
                .toList()) {
            ModelConverters.getInstance(true).readAll(type).forEach(components.getSchemas()::putIfAbsent);
            components.getSchemas().putIfAbsent(nameOf(type), ofType("object"));
            Schema<?> tag = ofType("string");
            tag.setConst(wireType(type));
            schemaOf(components, type).addProperty(TYPE, tag).addRequiredItem(TYPE);
            Schema<?> reference = new JsonSchema().$ref(nameOf(type));
            union.addOneOfItem(reference);
            discriminator.mapping(wireType(type), reference.get$ref());
        }
        components.addSchemas(name, union);
    }

    private static Stream<Class<?>> recordsOf(Class<?> type) {
        return type.isSealed()
                ? Stream.of(type.getPermittedSubclasses()).flatMap(StreamSchemas::recordsOf)
                : Stream.of(type);
    }

    private static Schema<?> schemaOf(Components components, Class<?> type) {
        return requireNonNull(components.getSchemas().get(nameOf(type)));
    }

    private static String wireType(Class<?> type) {
        return type.getAnnotation(JsonTypeName.class).value();
    }

    private static Schema<?> ofType(String type) {
        return new JsonSchema().types(Set.of(type));
    }
}
