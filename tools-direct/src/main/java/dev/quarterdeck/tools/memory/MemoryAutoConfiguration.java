package dev.quarterdeck.tools.memory;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Import;

/** Adds memory to a server. */
@AutoConfiguration
@Import({Memories.class, MemoryPrompt.class, MemoryRoutes.class, RecallTool.class, RememberTool.class})
public class MemoryAutoConfiguration {}
