/** Snapshots of a server's data, in a backup file or in a bucket. */
@NullMarked
package dev.quarterdeck.center.snapshot;

import org.jspecify.annotations.NullMarked;
