package dev.quarterdeck.app;

import dev.quarterdeck.api.Event;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a type as lines, so that a change which plug-ins survive only adds lines, and any other takes one away. */
final class Signatures {

    /** Every class has these, whatever it declares. */
    private static final Set<String> GIVEN = Set.of("equals", "hashCode", "toString");

    private static final Set<Type> ROOTS = Set.of(Object.class, Record.class, java.lang.annotation.Annotation.class);

    private Signatures() {}

    static Stream<String> of(Class<?> type) {
        return Stream.of(
                        Stream.of(variables(type.getTypeParameters()) + " is " + kind(type)),
                        supertypes(type),
                        obligations(type),
                        constructors(type),
                        Stream.of(type.getDeclaredFields())
                                .filter(Signatures::isVisible)
                                .map(Signatures::field),
                        Stream.of(type.getDeclaredMethods())
                                .filter(method -> isVisible(method) && !isGiven(method))
                                .map(Signatures::method))
                .flatMap(Function.identity())
                .map(rest -> shorten(type.getName() + rest));
    }

    private static String kind(Class<?> type) {
        if (type.isAnnotation()) {
            return "an annotation";
        }
        if (type.isInterface()) {
            return type.isSealed() ? "a sealed interface" : "an interface";
        }
        if (type.isEnum() || type.isRecord()) {
            return type.isEnum() ? "an enum" : "a record";
        }
        return "a " + Modifier.toString(type.getModifiers()) + " class";
    }

    private static Stream<String> supertypes(Class<?> type) {
        return Stream.concat(
                        Stream.ofNullable(type.isEnum() ? null : type.getGenericSuperclass()),
                        Stream.of(type.getGenericInterfaces()))
                .filter(parent -> !ROOTS.contains(parent))
                .map(parent -> " extends " + parent.getTypeName());
    }

    private static Stream<String> obligations(Class<?> type) {
        if (!PublicApi.isImplementedByPlugIns(type)) {
            return Stream.empty();
        }
        return Stream.of(Stream.of(type.isAnnotation() ? type.getDeclaredMethods() : type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()) && method.getDefaultValue() == null)
                .map(Method::getName)
                .sorted()
                .collect(Collectors.joining(", ", " requires only [", "]")));
    }

    private static Stream<String> constructors(Class<?> type) {
        boolean madeByServer = Event.class.isAssignableFrom(type) && !Event.Emittable.class.isAssignableFrom(type);
        return Stream.of(type.getDeclaredConstructors())
                .filter(constructor -> isVisible(constructor) && !madeByServer)
                .map(constructor -> "#new" + parameters(constructor) + exceptions(constructor));
    }

    private static String field(Field field) {
        return "#" + field.getName() + ": " + name(field.getAnnotatedType()) + staticness(field);
    }

    private static String method(Method method) {
        return "#" + method.getName() + variables(method.getTypeParameters()) + parameters(method) + ": "
                + name(method.getAnnotatedReturnType()) + exceptions(method) + staticness(method);
    }

    private static String parameters(Executable code) {
        return Stream.of(code.getAnnotatedParameterTypes())
                .map(Signatures::name)
                .collect(Collectors.joining(", ", "(", ")"))
                .replaceFirst("\\[]\\)$", code.isVarArgs() ? "...)" : "[])");
    }

    private static String exceptions(Executable code) {
        return Stream.of(code.getGenericExceptionTypes())
                .map(thrown -> " throws " + thrown.getTypeName())
                .sorted()
                .collect(Collectors.joining());
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(variable -> variable.getName()
                                + Stream.of(variable.getBounds())
                                        .filter(bound -> bound != Object.class)
                                        .map(bound -> " extends " + bound.getTypeName())
                                        .collect(Collectors.joining()))
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    private static String name(AnnotatedType type) {
        return (type.isAnnotationPresent(Nullable.class) ? "@Nullable " : "")
                + type.getType().getTypeName();
    }

    private static String staticness(Member member) {
        return Modifier.isStatic(member.getModifiers()) ? " (static)" : "";
    }

    private static boolean isVisible(Member member) {
        return !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }

    private static boolean isGiven(Method method) {
        return GIVEN.contains(method.getName())
                || (method.getDeclaringClass().isEnum() && method.getName().matches("values|valueOf"));
    }

    private static String shorten(String line) {
        return line.replaceAll("dev\\.quarterdeck\\.|java\\.(lang|util)\\.(?=[A-Z])", "")
                .replace('$', '.');
    }
}
