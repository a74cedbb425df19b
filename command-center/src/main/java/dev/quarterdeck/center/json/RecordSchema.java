package dev.quarterdeck.center.json;

import com.github.victools.jsonschema.generator.FieldScope;
import com.github.victools.jsonschema.generator.Option;
import com.github.victools.jsonschema.generator.OptionPreset;
import com.github.victools.jsonschema.generator.SchemaGenerator;
import com.github.victools.jsonschema.generator.SchemaGeneratorConfigBuilder;
import com.github.victools.jsonschema.generator.SchemaVersion;
import com.github.victools.jsonschema.generator.impl.module.EnumModule;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.quarterdeck.api.Description;
import dev.quarterdeck.api.ProblemException;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.exc.ValueInstantiationException;
import tools.jackson.databind.node.ObjectNode;

/** The JSON Schema of a record, and the reading of JSON that must fit it. */
public final class RecordSchema<T> {

    private static final int PROBLEMS_NAMED = 5;
    private static final SchemaRegistry VALIDATORS = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            registry -> registry.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().locale(Locale.ENGLISH).build()));

    private final Class<T> type;
    private final ObjectNode schema;
    private final Schema validator;

    public RecordSchema(Class<T> type) {
        this.type = type;
        this.schema = generator().generateSchema(type);
        // Some providers refuse a tool whose parameters have no properties at all.
        schema.withObjectProperty("properties");
        this.validator = VALIDATORS.getSchema(schema);
    }

    public ObjectNode json() {
        return schema.deepCopy();
    }

    /**
     * Reads an object. A null counts as left out, as that is how models and forms write "nothing".
     *
     * @throws ProblemException naming each value that does not fit
     */
    public T read(JsonNode value) {
        JsonNode given = withoutNulls(value.deepCopy());
        String problems = validator.validate(given).stream()
                .limit(PROBLEMS_NAMED)
                .map(error -> (error.getInstanceLocation().toString().replaceFirst("^/", "") + " " + error.getMessage())
                        .strip())
                .collect(Collectors.joining("; "));
        if (!problems.isEmpty()) {
            throw ProblemException.invalid(problems);
        }
        try {
            return Json.MAPPER.treeToValue(given, type);
        } catch (JacksonException e) {
            Throwable refusal = e instanceof ValueInstantiationException ? e.getCause() : null;
            throw new ProblemException(
                    ProblemException.Kind.INVALID,
                    refusal == null ? e.getOriginalMessage() : String.valueOf(refusal.getMessage()),
                    e);
        }
    }

    private static JsonNode withoutNulls(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.removeNulls();
        }
        node.forEach(RecordSchema::withoutNulls);
        return node;
    }

    private static SchemaGenerator generator() {
        var config = new SchemaGeneratorConfigBuilder(SchemaVersion.DRAFT_2020_12, OptionPreset.PLAIN_JSON)
                .with(Option.INLINE_ALL_SCHEMAS, Option.MAP_VALUES_AS_ADDITIONAL_PROPERTIES)
                .without(Option.SCHEMA_VERSION_INDICATOR, Option.FLATTENED_ENUMS)
                .with(new EnumModule(
                        constant -> Json.MAPPER.valueToTree(constant).asString()));
        // The order of a record's components is the order in which its author wants them read.
        config.forTypesInGeneral().withPropertySorter((unusedFirst, unusedSecond) -> 0);
        config.forFields()
                .withPropertyNameOverrideResolver(
                        field -> PropertyNamingStrategies.SNAKE_CASE.nameForField(null, null, field.getName()))
                .withRequiredCheck(
                        field -> !field.getRawMember().getAnnotatedType().isAnnotationPresent(Nullable.class))
                .withDescriptionResolver(RecordSchema::description);
        return new SchemaGenerator(config.build());
    }

    private static @Nullable String description(FieldScope field) {
        Description description = field.getAnnotation(Description.class);
        return description == null || field.isFakeContainerItemScope() ? null : description.value();
    }
}
