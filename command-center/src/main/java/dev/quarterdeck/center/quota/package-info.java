/** Limits on what each of several users may run, spend and store. */
@NullMarked
package dev.quarterdeck.center.quota;

import org.jspecify.annotations.NullMarked;
