/** Who is making a request. It depends on no other package, so that all may ask. */
@NullMarked
package dev.quarterdeck.center.identity;

import org.jspecify.annotations.NullMarked;
