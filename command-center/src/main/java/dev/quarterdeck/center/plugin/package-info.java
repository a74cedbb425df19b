/** Plug-in jars, and the tools that are written against Spring AI. */
@NullMarked
package dev.quarterdeck.center.plugin;

import org.jspecify.annotations.NullMarked;
