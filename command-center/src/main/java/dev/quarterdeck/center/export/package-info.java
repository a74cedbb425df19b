/** A whole session as one document, and a new session from such a document. */
@NullMarked
package dev.quarterdeck.center.export;

import org.jspecify.annotations.NullMarked;
