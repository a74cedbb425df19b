package dev.quarterdeck.center.plugin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.Plugin;
import dev.quarterdeck.api.ProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.annotation.Configurations;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;

/** Finds the classes that a jar wants as beans. */
final class PluginJar {

    private static final String IMPORTS =
            "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports";

    /** How a class file spells the annotations. Only classes with one are loaded, since a library's may not link. */
    private static final String PLUGIN_MARK = Plugin.class.descriptorString();

    private static final List<String> SPRING_MARKS = List.of(
            "Lorg/springframework/stereotype/",
            "Lorg/springframework/context/annotation/Configuration;",
            "Lorg/springframework/web/bind/annotation/RestController;");

    private final JarFile jar;
    private final ClassLoader loader;

    PluginJar(JarFile jar, ClassLoader loader) {
        this.jar = jar;
        this.loader = loader;
    }

    /** Auto-configurations come last, so that their conditions see the others. */
    List<Class<?>> beanClasses() throws IOException, ClassNotFoundException {
        if (jar.stream().anyMatch(entry -> entry.getName().startsWith("BOOT-INF/classes/"))) {
            throw ProblemException.invalid(
                    "It is a Spring Boot application. Build a plain jar, without the repackage goal.");
        }
        List<Class<?>> imported = imported();
        // As in Spring Boot, a jar that lists its configuration is not searched for components.
        var classes = new ArrayList<>(annotated(imported.isEmpty()));
        classes.removeAll(imported);
        classes.addAll(List.of(Configurations.getClasses(AutoConfigurations.of(imported.toArray(Class<?>[]::new)))));
        if (classes.isEmpty()) {
            throw ProblemException.invalid("It has no class marked @Plugin or @Component, and no auto-configuration."
                    + " If it is a library, bundle it in the plug-in that needs it.");
        }
        return classes;
    }

    private List<Class<?>> imported() throws IOException, ClassNotFoundException {
        var classes = new ArrayList<Class<?>>();
        JarEntry list = jar.getJarEntry(IMPORTS);
        if (list != null) {
            for (String line : new String(read(list), UTF_8).lines().toList()) {
                String name = line.replaceAll("\uFEFF|#.*", "").strip();
                if (!name.isEmpty() && !isTheServers(name)) {
                    classes.add(Class.forName(name, false, loader));
                }
            }
        }
        return classes;
    }

    private List<Class<?>> annotated(boolean components) throws IOException, ClassNotFoundException {
        var classes = new ArrayList<Class<?>>();
        for (JarEntry entry : classFiles()) {
            String content = new String(read(entry), ISO_8859_1);
            String name =
                    ClassUtils.convertResourcePathToClassName(entry.getName().replaceFirst("\\.class$", ""));
            boolean marked = content.contains(PLUGIN_MARK)
                    || (components && SPRING_MARKS.stream().anyMatch(content::contains));
            if (marked && !isTheServers(name)) {
                Class<?> type = Class.forName(name, false, loader);
                if (!type.isInterface()
                        && (type.isAnnotationPresent(Plugin.class)
                                || AnnotatedElementUtils.hasAnnotation(type, Component.class))) {
                    classes.add(type);
                }
            }
        }
        return classes;
    }

    private List<JarEntry> classFiles() {
        return jar.stream()
                .filter(entry -> entry.getName().endsWith(".class"))
                .filter(entry -> !entry.getName().startsWith("META-INF/"))
                .sorted(Comparator.comparing(JarEntry::getName))
                .toList();
    }

    /** A jar that bundles all its dependencies has copies of Spring's and the server's own configuration. */
    private boolean isTheServers(String className) {
        return loader.getParent().getResource(ClassUtils.convertClassNameToResourcePath(className) + ".class") != null;
    }

    private byte[] read(JarEntry entry) throws IOException {
        try (InputStream content = jar.getInputStream(entry)) {
            return content.readAllBytes();
        }
    }
}
