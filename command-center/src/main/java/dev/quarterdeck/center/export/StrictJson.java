package dev.quarterdeck.center.export;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.json.Shapes;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** Reads JSON that anyone may have written into records, and guesses nothing. */
final class StrictJson {
    /** Well under the 500 levels that the server reads and writes elsewhere, which a call's view adds to. */
    static final int MAX_DEPTH = 200;

    static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .disable(JsonFactory.Feature.CHARSET_DETECTION)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .maxStringLength(ExportFile.MAX_ITEM_BYTES)
                            .build())
                    .build())
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .addModule(new SimpleModule().addDeserializer(Instant.class, new Times()))
            .build();

    /** Takes a space for the T, as RFC 3339 allows and Python writes. A bare number would leave its unit to a guess. */
    private static final class Times extends ValueDeserializer<Instant> {
        @Override
        public Instant deserialize(JsonParser json, DeserializationContext context) {
            try {
                return Instant.parse(json.getValueAsString("").replace(' ', 'T'));
            } catch (DateTimeParseException e) {
                return context.reportInputMismatch(this, "Not a time with a zone");
            }
        }
    }

    private StrictJson() {}

    /** Throws a problem that names the field at fault. The visitor sees each record inside the value. */
    static <T> T bind(JsonNode value, Class<T> type, Consumer<Record> visitor) {
        if (!value.isObject()) {
            throw ProblemException.invalid("it is not an object");
        }
        requireFinite(value);
        try {
            T bound = MAPPER.treeToValue(value, type);
            Shapes.requireComplete(bound, visitor);
            return bound;
        } catch (JacksonException e) {
            String field = e.getPath().stream()
                    .map(step -> requireNonNullElse(step.getPropertyName(), String.valueOf(step.getIndex())))
                    .collect(Collectors.joining("."));
            throw ProblemException.invalid((field.isEmpty() ? "a field" : field) + " is missing or has a wrong value");
        }
    }

    static <T> T bind(JsonNode value, Class<T> type) {
        return bind(value, type, record -> {});
    }

    private static void requireFinite(JsonNode value) {
        if (value.isDouble() && !Double.isFinite(value.doubleValue())) {
            throw ProblemException.invalid("a number is too large");
        }
        value.values().forEach(StrictJson::requireFinite);
    }
}
