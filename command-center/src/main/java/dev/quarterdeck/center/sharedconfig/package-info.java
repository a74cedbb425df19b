/** Settings, Markdown agents and themes as all nodes on one PostgreSQL share them. */
@NullMarked
package dev.quarterdeck.center.sharedconfig;

import org.jspecify.annotations.NullMarked;
