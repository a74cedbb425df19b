/** What the server and its built-in modules share. It is no part of the plug-in API, and any release may change it. */
@NullMarked
package dev.quarterdeck.internal;

import org.jspecify.annotations.NullMarked;
