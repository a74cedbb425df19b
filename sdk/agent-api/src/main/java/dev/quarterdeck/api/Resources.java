package dev.quarterdeck.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Reads prompts and other texts that are kept as resource files. */
public final class Resources {

    private Resources() {}

    /** The UTF-8 text of a resource in the package of {@code owner}. */
    public static String read(Class<?> owner, String name) {
        try (InputStream resource = owner.getResourceAsStream(name)) {
            if (resource == null) {
                throw new IllegalArgumentException("There is no resource " + name + " beside " + owner.getName());
            }
            return new String(resource.readAllBytes(), UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
