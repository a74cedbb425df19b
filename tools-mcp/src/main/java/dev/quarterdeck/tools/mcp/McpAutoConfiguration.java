package dev.quarterdeck.tools.mcp;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Import;

/** Adds the tools of the MCP servers in settings to a server. */
@AutoConfiguration
@Import({McpServers.class, McpRoutes.class})
public class McpAutoConfiguration {}
