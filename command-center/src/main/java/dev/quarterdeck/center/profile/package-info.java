/** Named sets of models, instructions, tools and memory, of which a session can have one. */
@NullMarked
package dev.quarterdeck.center.profile;

import org.jspecify.annotations.NullMarked;
