package dev.quarterdeck.center.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.ServerOptions;
import io.micrometer.core.instrument.Tags;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonitoringSetUpTests {

    @Test
    void aLabelKeepsItsFirstValuesAndJoinsTheRest() {
        var label = new BoundedLabel("tool", 2);

        assertThat(Stream.of("a", "b", "c", "a").map(label::of))
                .containsExactly(
                        Tags.of("tool", "a"), Tags.of("tool", "b"), Tags.of("tool", "other"), Tags.of("tool", "a"));
    }

    @ParameterizedTest
    @CsvSource({
        "OTEL_EXPORTER_OTLP_PROTOCOL, grpc, OTEL_EXPORTER_OTLP_PROTOCOL must be http/protobuf",
        "OTEL_TRACES_EXPORTER, zipkin, OTEL_TRACES_EXPORTER must be otlp",
        "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT, localhost:1, endpoint",
        "OTEL_TRACES_SAMPLER, sometimes, sometimes",
        "OTEL_EXPORTER_OTLP_HEADERS, Bearer canary, headers"
    })
    void aBadVariableIsRefusedWithoutShowingAKey(String variable, String value, String words) {
        var variables = Map.of("OTEL_EXPORTER_OTLP_ENDPOINT", "http://127.0.0.1:1", variable, value);
        var options = new ServerOptions("127.0.0.1", 0, Path.of(""), Path.of(""), false, variables);

        assertThatThrownBy(() -> new Traces(options))
                .isInstanceOf(ProblemException.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining("canary");
    }
}
