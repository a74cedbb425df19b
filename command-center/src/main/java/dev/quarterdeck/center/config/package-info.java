/** What a server starts from: its options and credentials, its logs, and its own folders and the files in them. */
@NullMarked
package dev.quarterdeck.center.config;

import org.jspecify.annotations.NullMarked;
