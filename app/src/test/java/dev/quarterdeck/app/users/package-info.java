/** Privacy and limits, on a whole server with several users. */
@NullMarked
package dev.quarterdeck.app.users;

import org.jspecify.annotations.NullMarked;
