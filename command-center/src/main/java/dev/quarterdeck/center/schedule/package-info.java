/** Instructions that start sessions by the clock, and the history of each. */
@NullMarked
package dev.quarterdeck.center.schedule;

import org.jspecify.annotations.NullMarked;
