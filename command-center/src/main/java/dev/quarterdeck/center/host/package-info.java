/** The server's side of the interfaces that modules inject: sessions, users, profiles and users' records. */
@NullMarked
package dev.quarterdeck.center.host;

import org.jspecify.annotations.NullMarked;
