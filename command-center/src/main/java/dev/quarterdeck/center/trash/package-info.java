/** Deleted sessions until they are removed for good, and the removal of all that a deleted user had. */
@NullMarked
package dev.quarterdeck.center.trash;

import org.jspecify.annotations.NullMarked;
