package dev.quarterdeck.app.release;

import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.center.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One folder under {@code src/test/releases}. */
record StoredRelease(Path folder) {

    static final Path ALL = Path.of("src/test/releases");
    static final Deployment SEVERAL_USERS = new Deployment(true, null, "", List.of(), List.of(), List.of());
    static final String PASSWORD = "only for this test";

    /**
     * @param key the administrator's personal key, which opens nothing but this workspace
     * @param sessions their ids, by the part that each plays
     * @param replies what the release answered to GET, by route
     */
    record Notes(String key, Map<String, String> sessions, Map<String, JsonNode> replies) {}

    static List<StoredRelease> all() throws IOException {
        try (Stream<Path> folders = Files.list(ALL)) {
            return folders.filter(Files::isDirectory)
                    .sorted()
                    .map(StoredRelease::new)
                    .toList();
        }
    }

    static void pointModelAt(String endpoint, Path configDir) throws IOException {
        Path file = configDir.resolve("settings.json");
        JsonNode settings = Json.MAPPER.readTree(file);
        ((ObjectNode) settings.at("/providers/0")).put("endpoint", endpoint);
        Files.writeString(file, settings.toPrettyString());
    }

    Path config() {
        return folder.resolve("config");
    }

    Path workspace() {
        return folder.resolve("workspace");
    }

    Path export() {
        return folder.resolve("session.json");
    }

    Path backup() {
        return folder.resolve("backup.zip");
    }

    Path notesFile() {
        return folder.resolve("notes.json");
    }

    Notes notes() {
        return Json.MAPPER.readValue(notesFile(), Notes.class);
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
