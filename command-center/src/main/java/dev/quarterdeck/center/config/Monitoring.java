package dev.quarterdeck.center.config;

import java.util.stream.Stream;

/** Which kinds of monitoring are on. It is decided here, so that none of their classes is loaded unless one is. */
public record Monitoring(boolean metrics, boolean traces) {

    /** The variable that turns metrics on, with the value {@code true}. */
    public static final String METRICS = "QUARTERDECK_METRICS";

    static Monitoring of(ServerOptions options) {
        boolean wanted = Stream.of(
                        "OTEL_EXPORTER_OTLP_ENDPOINT", "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", "OTEL_TRACES_EXPORTER")
                .anyMatch(name -> !options.variable(name).isEmpty());
        boolean refused = options.variable("OTEL_SDK_DISABLED").equalsIgnoreCase("true")
                || options.variable("OTEL_TRACES_EXPORTER").equalsIgnoreCase("none");
        return new Monitoring(options.variable(METRICS).equalsIgnoreCase("true"), wanted && !refused);
    }
}
