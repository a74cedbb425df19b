/** Prometheus metrics and OpenTelemetry traces, both read from the log. Nothing here is loaded unless one is on. */
@NullMarked
package dev.quarterdeck.center.metrics;

import org.jspecify.annotations.NullMarked;
