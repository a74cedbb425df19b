/** Agents that are Markdown files, and the routes that edit them. */
@NullMarked
package dev.quarterdeck.center.agentfile;

import org.jspecify.annotations.NullMarked;
