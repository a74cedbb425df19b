package dev.quarterdeck.app.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles the test's plug-ins, which must not be on its class path, and packs them. */
final class Jars {

    private static final Path SOURCES = Path.of("src/test/resources/plugins");

    private final Path classes;

    Jars(Path classes) throws IOException {
        this.classes = classes;
        var arguments = new ArrayList<>(List.of("-parameters", "-proc:none", "-d", classes.toString()));
        arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
        try (Stream<Path> sources = Files.list(SOURCES)) {
            sources.map(Path::toString).forEach(arguments::add);
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
    }

    /** A jar's entries: these classes, with those nested in them, and what every agent of the test extends. */
    Map<String, byte[]> of(String... names) throws IOException {
        var entries = new TreeMap<String, byte[]>();
        String pattern = "(Named|" + String.join("|", names) + ")(\\$.*)?\\.class";
        try (Stream<Path> files = Files.list(classes.resolve("fixture"))) {
            for (Path file : files.toList()) {
                if (file.getFileName().toString().matches(pattern)) {
                    entries.put("fixture/" + file.getFileName(), Files.readAllBytes(file));
                }
            }
        }
        return entries;
    }

    static void write(Path jar, Map<String, byte[]> entries) throws IOException {
        try (var out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (var entry : entries.entrySet()) {
                out.putNextEntry(new JarEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
    }
}
