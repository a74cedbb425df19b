/** A client of Model Context Protocol servers, which offers their tools to agents. */
@NullMarked
package dev.quarterdeck.tools.mcp;

import org.jspecify.annotations.NullMarked;
