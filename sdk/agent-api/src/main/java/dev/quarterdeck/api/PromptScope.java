package dev.quarterdeck.api;

/** The run whose tools are being chosen and whose system prompt is being written. It has no steps yet. */
public record PromptScope(String sessionId, String agentKey, SessionFiles files) {}
