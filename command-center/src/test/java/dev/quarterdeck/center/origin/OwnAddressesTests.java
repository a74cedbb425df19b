package dev.quarterdeck.center.origin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.center.config.ServerOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnAddressesTests {

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1, , localhost, true",
        "127.0.0.1, , 0.0.0.0, false",
        "127.0.0.1, , deck.example, false",
        "127.0.0.1, deck.example:8443, DECK.example., true",
        "127.0.0.1, deck.example, www.deck.example, false",
        "127.0.0.1, deck.example, 192.0.2.7, false",
        "0.0.0.0, , any.example, true",
        "0.0.0.0, deck.example, any.example, false",
        "0.0.0.0, deck.example, 192.0.2.7, true",
        "0.0.0.0, deck.example, 192.0.2.7.any.example, false",
        "0.0.0.0, deck.example, [2001:db8::7], true"
    })
    void whichHostsAreAnswered(String address, String allowed, String host, boolean answered) {
        var deployment = new Deployment(
                false, null, "", List.of(), Stream.ofNullable(allowed).toList(), List.of());
        var options = new ServerOptions(address, 0, Path.of(""), Path.of(""), false, Map.of(), deployment);

        assertThat(new OwnAddresses(options).answersTo(host)).isEqualTo(answered);
    }
}
