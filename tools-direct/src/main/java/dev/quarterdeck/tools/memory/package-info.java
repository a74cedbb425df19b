/** Notes that outlast a session. Agents add to them, and their user can change all of them. */
@NullMarked
package dev.quarterdeck.tools.memory;

import org.jspecify.annotations.NullMarked;
