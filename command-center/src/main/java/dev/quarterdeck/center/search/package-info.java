/** Finds words in the names and messages of sessions, whatever their case, accents or script. */
@NullMarked
package dev.quarterdeck.center.search;

import org.jspecify.annotations.NullMarked;
