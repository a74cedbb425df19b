/** Signs users in, finds out whom each request comes from, and decides which routes they may call. */
@NullMarked
package dev.quarterdeck.center.access;

import org.jspecify.annotations.NullMarked;
