package dev.quarterdeck.center.metrics;

import io.micrometer.core.instrument.Tags;
import java.util.HashSet;
import java.util.Set;

/** A label that takes only so many values, since each one is a series that Prometheus keeps. For one thread. */
final class BoundedLabel {

    private final String name;
    private final int limit;
    private final Set<String> values = new HashSet<>();

    BoundedLabel(String name, int limit) {
        this.name = name;
        this.limit = limit;
    }

    /** Values that first come after the limit is reached are counted together. */
    Tags of(String value) {
        if (values.size() < limit) {
            values.add(value);
        }
        return Tags.of(name, values.contains(value) ? value : "other");
    }
}
