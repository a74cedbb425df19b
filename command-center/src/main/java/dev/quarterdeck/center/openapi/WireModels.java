package dev.quarterdeck.center.openapi;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.jackson.ModelResolver;
import io.swagger.v3.core.jackson.TypeNameResolver;
import io.swagger.v3.core.util.Json31;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes records as the server writes them. Swagger has an older Jackson of its own, which knows nothing of that. */
final class WireModels extends ModelResolver {
    private final Set<Class<?>> records = new HashSet<>();

    WireModels() {
        super(
                Json31.mapper().copy().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE),
                new TypeNameResolver() {
                    @Override
                    protected String getNameOfClass(Class<?> type) {
                        return StreamSchemas.nameOf(type);
                    }
                });
        setOpenapi31(true);
    }

    @Override
    public @Nullable Schema<?> resolve(
            AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> next) {
        Class<?> raw = objectMapper().constructType(type.getType()).getRawClass();
        if (raw.isRecord()) {
            records.add(raw);
        }
        return super.resolve(type, context, next);
    }

    /** Says of each component of the records met so far that it may be null, or else that it is always there. */
    void markNulls(Components components) {
        for (Class<?> type : records) {
            Schema<?> schema = components.getSchemas().get(StreamSchemas.nameOf(type));
            if (schema != null && schema.getProperties() != null) {
                Stream.of(type.getRecordComponents()).forEach(component -> mark(schema, component));
            }
        }
    }

    private static void mark(Schema<?> owner, RecordComponent component) {
        String name = PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE.translate(component.getName());
        Schema<?> property = owner.getProperties().get(name);
        if (property == null) {
            return;
        }
        if (component.getAccessor().isAnnotationPresent(JsonAnyGetter.class)) {
            owner.getProperties().remove(name);
            return;
        }
        owner.addProperty(name, withNulls(property, component.getAnnotatedType()));
        boolean listed = owner.getRequired() != null && owner.getRequired().contains(name);
        if (!listed && !component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
            owner.addRequiredItem(name);
        }
    }

    private static Schema<?> withNulls(Schema<?> schema, java.lang.reflect.AnnotatedType type) {
        // Records of the same name in two modules share a schema, which is then met twice.
        if (schema.getAnyOf() != null) {
            return schema;
        }
        if (schema.getItems() != null && type instanceof AnnotatedParameterizedType list) {
            schema.setItems(withNulls(schema.getItems(), list.getAnnotatedActualTypeArguments()[0]));
        }
        return type.isAnnotationPresent(Nullable.class) ? orNull(schema) : schema;
    }

    static Schema<?> orNull(Schema<?> schema) {
        return new JsonSchema().addAnyOfItem(schema).addAnyOfItem(new JsonSchema().types(Set.of("null")));
    }
}
