package dev.quarterdeck.center.agentfile;

import dev.quarterdeck.text.MarkdownFile;
import java.io.IOException;
import java.util.SortedMap;

/** Where Markdown agents are kept. Nothing else touches them. Not for use by two threads at once. */
sealed interface AgentFiles permits LocalAgentFiles, SharedAgentFiles {

    /** For people to find the files by. */
    String location();

    /** The files that may be meant as agents, by name. With {@code afresh}, not even an old one is taken on trust. */
    SortedMap<String, MarkdownFile> readAll(boolean afresh) throws IOException;

    void write(String name, MarkdownFile file);

    void delete(String name);
}
