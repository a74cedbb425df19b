/** Images, HTML documents and texts that tools made, kept by content outside the sessions' folders. */
@NullMarked
package dev.quarterdeck.center.figure;

import org.jspecify.annotations.NullMarked;
