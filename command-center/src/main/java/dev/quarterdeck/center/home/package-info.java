/** Takes an operation to the node that holds a session's kernels, through the database and the bus. */
@NullMarked
package dev.quarterdeck.center.home;

import org.jspecify.annotations.NullMarked;
