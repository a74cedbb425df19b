package dev.quarterdeck.center.profile;

import dev.quarterdeck.api.host.ProfileAccess.MemoryMode;
import dev.quarterdeck.center.settings.ModelSettings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.util.PatternMatchUtils;

/**
 * How the agents of a session work.
 *
 * @param assignments models by agent key, and under {@code default} for all other agents
 * @param tools the only tools that agents may have, as names in which {@code *} stands for any text; null for no limit
 */
public record Profile(
        String id,
        String name,
        String description,
        String instructions,
        Map<String, String> assignments,
        @Nullable List<String> tools,
        MemoryMode memory) {

    public Optional<String> modelFor(String agentKey) {
        return Optional.ofNullable(assignments.getOrDefault(agentKey, assignments.get(ModelSettings.DEFAULT)));
    }

    /** Whether a list such as {@link #tools} lets this tool through. */
    public static boolean allows(@Nullable List<String> tools, String tool) {
        return tools == null
                || tools.stream().anyMatch(pattern -> PatternMatchUtils.simpleMatchIgnoreCase(pattern, tool));
    }
}
