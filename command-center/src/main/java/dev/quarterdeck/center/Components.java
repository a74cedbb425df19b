package dev.quarterdeck.center;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;

/**
 * The top-level classes of this module that are marked as components. Spring's own scan parses every class file at every
 * start, which takes a fifth of it. Asking the classes is far quicker, since the JDK's cache has them loaded.
 */
final class Components {

    private static final String FOLDER = ClassUtils.classPackageAsResourcePath(Components.class);
    private static final Pattern TOP_LEVEL_CLASS = Pattern.compile(".*(" + FOLDER + "/[\\w/]+)\\.class");

    static final List<Class<?>> ALL = find();

    private Components() {}

    private static List<Class<?>> find() {
        ClassLoader loader = Components.class.getClassLoader();
        var found = new ArrayList<Class<?>>();
        try {
            for (Resource file : new PathMatchingResourcePatternResolver(loader)
                    .getResources("classpath*:" + FOLDER + "/**/*.class")) {
                Matcher path = TOP_LEVEL_CLASS.matcher(file.getURL().toString());
                if (path.matches()) {
                    found.add(ClassUtils.resolveClassName(path.group(1).replace('/', '.'), loader));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return found.stream()
                .filter(type -> MergedAnnotations.from(type).isPresent(Component.class))
                .toList();
    }
}
