/** What several nodes on one PostgreSQL database share: a bus, a workspace and the config files. */
@NullMarked
package dev.quarterdeck.center.cluster;

import org.jspecify.annotations.NullMarked;
