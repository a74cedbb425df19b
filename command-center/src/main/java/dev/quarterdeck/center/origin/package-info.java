/** Keeps other websites from driving the server through a user's browser, and serves those that are allowed. */
@NullMarked
package dev.quarterdeck.center.origin;

import org.jspecify.annotations.NullMarked;
