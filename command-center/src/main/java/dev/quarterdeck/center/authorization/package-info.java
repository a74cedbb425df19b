/** Decides who may call each route of a server with several users. */
@NullMarked
package dev.quarterdeck.center.authorization;

import org.jspecify.annotations.NullMarked;
