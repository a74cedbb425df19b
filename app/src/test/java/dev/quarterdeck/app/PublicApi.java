package dev.quarterdeck.app;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.ExtensionPoint;
import dev.quarterdeck.api.JsonTool;
import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolSource;
import dev.quarterdeck.internal.Internal;
import dev.quarterdeck.scripted.Script;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** What docs/extending.md promises to plug-ins under "What stays". */
final class PublicApi {

    static final List<String> FOR_TESTS = List.of("dev.quarterdeck.testkit", "dev.quarterdeck.scripted");

    static final List<String> PACKAGES = Stream.concat(
                    Stream.of(
                            "dev.quarterdeck.api",
                            "dev.quarterdeck.api.host",
                            "dev.quarterdeck.api.model",
                            "dev.quarterdeck.web"),
                    FOR_TESTS.stream())
            .toList();

    private static final Set<Class<?>> IMPLEMENTED =
            Set.of(Agent.class, Tool.class, JsonTool.class, ToolSource.class, Script.class);

    private PublicApi() {}

    static boolean contains(Class<?> type) {
        return PACKAGES.contains(type.getPackageName())
                && Modifier.isPublic(type.getModifiers())
                && !type.isAnnotationPresent(Internal.class)
                && (type.getEnclosingClass() == null || contains(type.getEnclosingClass()));
    }

    /** Whether plug-ins supply the type's abstract methods, so that one more would break them. */
    static boolean isImplementedByPlugIns(Class<?> type) {
        return IMPLEMENTED.contains(type) || type.isAnnotationPresent(ExtensionPoint.class) || type.isAnnotation();
    }

    static List<JavaClass> typesIn(JavaClasses classes) {
        return classes.stream()
                .filter(type -> PACKAGES.contains(type.getPackageName()) && contains(type.reflect()))
                .toList();
    }

    /** The classes in a type's supertypes, bounds and visible members, also as type arguments and array elements. */
    static Stream<JavaClass> typesNamedBy(JavaClass type) {
        Stream<JavaClass> inHeading = Stream.<Stream<? extends JavaType>>of(
                        type.getSuperclass().stream(), type.getInterfaces().stream(), type.getTypeParameters().stream())
                .<JavaType>flatMap(Function.identity())
                .flatMap(named -> named.getAllInvolvedRawTypes().stream());
        return Stream.concat(
                        inHeading,
                        type.getMembers().stream().filter(PublicApi::isVisible).flatMap(PublicApi::typesNamedBy))
                .map(JavaClass::getBaseComponentType)
                .filter(named -> !named.isPrimitive());
    }

    private static Stream<JavaClass> typesNamedBy(JavaMember member) {
        return Stream.concat(
                member.getAllInvolvedRawTypes().stream(),
                member instanceof JavaCodeUnit code ? code.getExceptionTypes().stream() : Stream.empty());
    }

    private static boolean isVisible(JavaMember member) {
        return member.getModifiers().contains(JavaModifier.PUBLIC)
                || member.getModifiers().contains(JavaModifier.PROTECTED);
    }
}
