/** A client for Hugging Face's storage buckets. */
@NullMarked
package dev.quarterdeck.center.snapshot.hub;

import org.jspecify.annotations.NullMarked;
