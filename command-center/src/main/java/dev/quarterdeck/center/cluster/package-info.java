/** What several nodes on one PostgreSQL database need to know of each other. */
@NullMarked
package dev.quarterdeck.center.cluster;

import org.jspecify.annotations.NullMarked;
