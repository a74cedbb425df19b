package dev.quarterdeck.center.metrics;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.config.Version;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.spi.ConfigurationException;
import io.opentelemetry.sdk.resources.Resource;
import io.opentelemetry.sdk.trace.IdGenerator;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Sets up OpenTelemetry's SDK from its standard variables. */
final class TraceExport {

    /** gRPC would need a newer OkHttp than the model clients are built on. */
    private static final String PROTOCOL = "http/protobuf";

    private TraceExport() {}

    static SdkTracerProvider start(ServerOptions options, IdGenerator ids) {
        requireUnsetOr(options, "OTEL_TRACES_EXPORTER", "otlp");
        requireUnsetOr(
                options,
                options.variable("OTEL_EXPORTER_OTLP_TRACES_PROTOCOL").isEmpty()
                        ? "OTEL_EXPORTER_OTLP_PROTOCOL"
                        : "OTEL_EXPORTER_OTLP_TRACES_PROTOCOL",
                PROTOCOL);
        try {
            return AutoConfiguredOpenTelemetrySdk.builder()
                    .disableShutdownHook()
                    .addPropertiesCustomizer(fromProcess -> properties(options))
                    .addResourceCustomizer((given, config) -> named(given))
                    .addTracerProviderCustomizer((provider, config) -> provider.setIdGenerator(ids))
                    .build()
                    .getOpenTelemetrySdk()
                    .getSdkTracerProvider();
        } catch (ConfigurationException e) {
            throw ProblemException.invalid(
                    "Traces cannot be sent: " + withoutHeaders(e, options) + ". Correct the OTEL_ variables.");
        }
    }

    private static Map<String, String> properties(ServerOptions options) {
        var properties = new HashMap<String, String>();
        for (String name : options.environment().keySet()) {
            if (name.startsWith("OTEL_") && !options.variable(name).isEmpty()) {
                properties.put(name.toLowerCase(Locale.ROOT).replace('_', '.'), options.variable(name));
            }
        }
        properties.put("otel.exporter.otlp.traces.protocol", PROTOCOL);
        properties.put("otel.metrics.exporter", "none");
        properties.put("otel.logs.exporter", "none");
        return properties;
    }

    private static Resource named(Resource given) {
        var resource = given.toBuilder().put("service.version", Version.CURRENT);
        var name = AttributeKey.stringKey("service.name");
        if (Objects.equals(given.getAttribute(name), Resource.getDefault().getAttribute(name))) {
            resource.put(name, "quarterdeck");
        }
        return resource.build();
    }

    private static void requireUnsetOr(ServerOptions options, String variable, String supported) {
        String value = options.variable(variable);
        if (!value.isEmpty() && !value.equals(supported)) {
            throw ProblemException.invalid(variable + " must be " + supported + ", not \"" + value
                    + "\". Traces are sent as OTLP over HTTP, which a collector usually takes on port 4318.");
        }
    }

    /** The SDK quotes a value that it cannot read, and headers hold the collector's key. */
    private static String withoutHeaders(ConfigurationException failure, ServerOptions options) {
        String message = String.valueOf(failure.getMessage());
        for (String variable : List.of("OTEL_EXPORTER_OTLP_HEADERS", "OTEL_EXPORTER_OTLP_TRACES_HEADERS")) {
            for (String header : options.variable(variable).split(",", -1)) {
                String value = header.substring(header.indexOf('=') + 1).strip();
                message = value.isEmpty() ? message : message.replace(value, "********");
            }
        }
        return message;
    }
}
