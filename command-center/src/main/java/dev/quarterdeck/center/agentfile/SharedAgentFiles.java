package dev.quarterdeck.center.agentfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.center.cluster.SharedConfig;
import dev.quarterdeck.text.MarkdownFile;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The agents' files in the database. A change is refused if the file is no longer as it was last read. */
final class SharedAgentFiles implements AgentFiles {

    private static final String FOLDER = "agents";

    private final SharedConfig config;
    private Map<String, byte[]> lastBytes = Map.of();
    private Map<String, MarkdownFile> lastFiles = Map.of();

    SharedAgentFiles(SharedConfig config) {
        this.config = config;
    }

    @Override
    public String location() {
        return "the database";
    }

    @Override
    public SortedMap<String, MarkdownFile> readAll(boolean afresh) {
        if (afresh) {
            config.refresh();
        }
        Map<String, byte[]> stored = config.folder(FOLDER);
        var files = new TreeMap<String, MarkdownFile>();
        stored.forEach((name, bytes) -> {
            if (AgentKeys.mayBeAgent(name)) {
                MarkdownFile last = lastFiles.get(name);
                boolean same = Arrays.equals(bytes, lastBytes.get(name));
                files.put(name, last != null && same ? last : MarkdownFile.decode(bytes));
            }
        });
        lastBytes = stored;
        lastFiles = files;
        return files;
    }

    @Override
    public void write(String name, MarkdownFile file) {
        config.replace(FOLDER + "/" + name, lastBytes.get(name), file.text().getBytes(UTF_8));
    }

    @Override
    public void delete(String name) {
        config.replace(FOLDER + "/" + name, lastBytes.get(name), null);
    }
}
