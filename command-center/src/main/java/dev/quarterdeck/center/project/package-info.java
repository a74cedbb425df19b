/** Named groups of a user's sessions. */
@NullMarked
package dev.quarterdeck.center.project;

import org.jspecify.annotations.NullMarked;
