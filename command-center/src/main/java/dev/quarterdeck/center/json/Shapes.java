package dev.quarterdeck.center.json;

import dev.quarterdeck.api.ProblemException;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Looks through records that were read from someone else's JSON, where a missing field arrives as null. */
public final class Shapes {
    private static final ClassValue<List<RecordComponent>> FIELDS = new ClassValue<>() {
        @Override
        protected List<RecordComponent> computeValue(Class<?> type) {
            List<RecordComponent> fields = List.of(type.getRecordComponents());
            fields.forEach(field -> ReflectionUtils.makeAccessible(field.getAccessor()));
            return fields;
        }
    };

    private Shapes() {}

    /**
     * Shows the visitor each record in a value.
     *
     * @throws ProblemException if a field that is not {@link Nullable}, or an item of a list, is null
     */
    public static void requireComplete(Object value, Consumer<Record> visitor) {
        if (value instanceof List<?> items) {
            for (Object item : items) {
                if (item == null) {
                    throw ProblemException.invalid("a list holds null");
                }
                requireComplete(item, visitor);
            }
        } else if (value instanceof Record record) {
            for (RecordComponent field : FIELDS.get(record.getClass())) {
                Object inner = ReflectionUtils.invokeMethod(field.getAccessor(), record);
                if (inner == null && !field.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    String name = field.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
                    throw ProblemException.invalid(name + " is missing");
                }
                if (inner != null && field.getType() != Object.class) {
                    requireComplete(inner, visitor);
                }
            }
            visitor.accept(record);
        }
    }
}
