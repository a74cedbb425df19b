/** Folders that the owner registered, and the sessions attached to them. */
@NullMarked
package dev.quarterdeck.center.workspace;

import org.jspecify.annotations.NullMarked;
