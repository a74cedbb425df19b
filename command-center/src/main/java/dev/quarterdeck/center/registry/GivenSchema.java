package dev.quarterdeck.center.registry;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import com.networknt.schema.regex.RegularExpression;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.json.Json;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A JSON Schema written elsewhere, and the reading of arguments that must fit it. It can refer only to itself. */
final class GivenSchema {

    private static final int PROBLEMS_NAMED = 5;

    private final ObjectNode schema;
    private final Schema validator;

    GivenSchema(Map<String, Object> given) {
        schema = Json.MAPPER.valueToTree(given);
        if (!schema.has("type")) {
            schema.put("type", "object");
        }
        if (!schema.path("type").stringValue("").equals("object")) {
            throw new IllegalArgumentException("its schema must describe an object");
        }
        // Some providers refuse parameters without properties, and some refuse the keyword $schema.
        schema.withObjectProperty("properties");
        SpecificationVersion dialect = dialect(schema.path("$schema").stringValue(""));
        schema.remove("$schema");
        validator = validators(dialect).getSchema(schema);
        validator.initializeValidators();
    }

    ObjectNode json() {
        return schema.deepCopy();
    }

    /**
     * A null stays if the schema allows it. Otherwise it counts as left out, as that is how models write "nothing".
     *
     * @throws ProblemException naming each value that does not fit
     */
    Map<String, Object> read(ObjectNode arguments) {
        ObjectNode given = arguments.deepCopy();
        for (var error : validator.validate(arguments)) {
            var place = error.getInstanceLocation();
            if (place.getNameCount() > 0
                    && given.at(place.getParent().toString()) instanceof ObjectNode parent
                    && parent.path(place.getName(-1)).isNull()) {
                parent.remove(place.getName(-1));
            }
        }
        String problems = problemsOf(given);
        if (!problems.isEmpty()) {
            throw ProblemException.invalid(problems);
        }
        return Json.toMap(given);
    }

    private String problemsOf(JsonNode arguments) {
        return validator.validate(arguments).stream()
                .limit(PROBLEMS_NAMED)
                .map(error -> (error.getInstanceLocation().toString().replaceFirst("^/", "") + " " + error.getMessage())
                        .strip())
                .collect(Collectors.joining("; "));
    }

    private static SpecificationVersion dialect(String id) {
        if (id.contains("draft-04")) {
            return SpecificationVersion.DRAFT_4;
        }
        if (id.contains("draft-06") || id.contains("draft-07")) {
            return SpecificationVersion.DRAFT_7;
        }
        return id.contains("2019-09") ? SpecificationVersion.DRAFT_2019_09 : SpecificationVersion.DRAFT_2020_12;
    }

    /** One for each schema, so that no tool's {@code $id} can stand in for another's. */
    private static SchemaRegistry validators(SpecificationVersion dialect) {
        var config = SchemaRegistryConfig.builder()
                .locale(Locale.ENGLISH)
                .formatAssertionsEnabled(false)
                .regularExpressionFactory(GivenSchema::expression)
                .build();
        return SchemaRegistry.withDefaultDialect(
                dialect,
                registry -> registry.schemaRegistryConfig(config)
                        .schemaLoader(
                                loader -> loader.fetchRemoteResources(false).allow(address -> false)));
    }

    /** A pattern in a dialect that Java cannot read is left for the tool to check. */
    private static RegularExpression expression(String pattern) {
        try {
            return Pattern.compile(pattern).asPredicate()::test;
        } catch (PatternSyntaxException e) {
            return value -> true;
        }
    }
}
