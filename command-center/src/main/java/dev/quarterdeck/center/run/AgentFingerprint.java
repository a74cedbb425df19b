package dev.quarterdeck.center.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.center.registry.Implementations;
import dev.quarterdeck.center.store.Ids;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.OptionalInt;
import org.springframework.util.ClassUtils;

/**
 * Tells whether the agent that resumes a run is the one that began it, by the version that it states or else by
 * its class file. Its prompt and tools may change: the run has stored its own.
 */
final class AgentFingerprint {

    private static final ClassValue<String> CODE = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            try (InputStream file = type.getResourceAsStream(ClassUtils.getClassFileName(type))) {
                return Ids.hash(file == null ? type.getName().getBytes(UTF_8) : file.readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    };

    private AgentFingerprint() {}

    static String of(Agent agent) {
        OptionalInt stated = agent.stepsVersion();
        return stated.isPresent() ? "v" + stated.getAsInt() : CODE.get(Implementations.of(agent));
    }
}
