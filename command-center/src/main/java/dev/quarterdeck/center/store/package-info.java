/** The database, SQLite or PostgreSQL, the move between them, and what is done when its disk is full. */
@NullMarked
package dev.quarterdeck.center.store;

import org.jspecify.annotations.NullMarked;
