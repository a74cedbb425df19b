package dev.quarterdeck.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.center.config.Monitoring;
import dev.quarterdeck.center.config.ServerOptions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeploymentFlagTests {

    @ParameterizedTest
    @CsvSource({"deck, /deck", "/deck/, /deck", "//tools//Deck-2//, /tools/Deck-2", "\\deck\\, /deck", "/, ''"})
    void aBasePathMayHaveItsSlashesAnywhere(String typed, String meant) {
        assertThat(parse(Map.of(), "--base-path", typed).deployment().basePath())
                .isEqualTo(meant);
    }

    @Test
    void addressesAreTakenAsPeopleTypeThem() {
        Deployment deployment = parse(
                        Map.of(),
                        "--allow-origin=HTTPS://App.example:443/, http://bücher.example:3000",
                        "--allow-origin=tauri://localhost",
                        "--allow-host=https://Deck.example/,deck.lan:8080,deck.lan:443,[2001:db8::7]",
                        "--trust-proxy=192.0.2.7,2001:db8::7,10.1.0.0/16,loopback")
                .deployment();

        assertThat(deployment.allowedOrigins())
                .containsExactly("https://app.example", "http://xn--bcher-kva.example:3000", "tauri://localhost");
        assertThat(deployment.allowedHosts())
                .containsExactly("deck.example", "deck.lan:8080", "deck.lan", "[2001:db8::7]");
        assertThat(deployment.trustedProxies())
                .containsExactly("192.0.2.7/32", "2001:db8::7/128", "10.1.0.0/16", "127.0.0.0/8", "::1/128");
    }

    @ParameterizedTest
    @CsvSource({
        "--base-path, /a/../b",
        "--base-path, /my deck",
        "--base-path, /deck?x",
        "--base-path, https://deck.example/deck",
        "--allow-origin, *",
        "--allow-origin, null",
        "--allow-origin, app.example",
        "--allow-origin, https://*.example",
        "--allow-origin, https://app.example/page",
        "--allow-origin, https://me@app.example",
        "--allow-origin, https://app.example:70000",
        "--allow-host, *",
        "--allow-host, deck.example/deck",
        "--trust-proxy, proxy.example",
        "--trust-proxy, 10.0.0.256",
        "--trust-proxy, 10.0.0.0/33"
    })
    void aBadValueIsRefusedByName(String flag, String value) {
        assertThatThrownBy(() -> parse(Map.of(), flag, value))
                .isInstanceOf(Flags.UsageException.class)
                .hasMessageStartingWith(flag)
                .hasMessageContaining('"' + value + '"');
    }

    @Test
    void variablesStandForFlagsThatAreNotGiven() {
        var variables = Map.of(
                "QUARTERDECK_PORT", "7860",
                "QUARTERDECK_BASE_PATH", "from-variable",
                "QUARTERDECK_ALLOW_HOST", "a.example, b.example",
                "QUARTERDECK_ALLOW_ORIGIN", " ",
                "QUARTERDECK_MULTI_USER", "False",
                "QUARTERDECK_METRICS", "1");

        ServerOptions options = parse(variables, "--base-path=from-flag");

        assertThat(options.port()).isEqualTo(7860);
        assertThat(options.variable(Monitoring.METRICS)).isEqualTo("true");
        assertThat(options.deployment())
                .isEqualTo(new Deployment(
                        false, null, "/from-flag", List.of(), List.of("a.example", "b.example"), List.of()));
        assertThatThrownBy(() -> parse(Map.of("QUARTERDECK_MULTI_USER", "ture")))
                .hasMessageContaining("QUARTERDECK_MULTI_USER must be true or false");
        assertThat(FlagVariables.hint("--port must be a number.", variables)).contains("QUARTERDECK_PORT");
    }

    @Test
    void aSpaceKnowsItsNamesAndItsProxy() {
        var space = Map.of("SPACE_ID", "team/deck", "SPACE_HOST", "team-deck.hf.space,deck.example");

        assertThat(parse(space).deployment().allowedHosts()).containsExactly("team-deck.hf.space", "deck.example");
        assertThat(parse(space).deployment().trustedProxies()).contains("10.0.0.0/8");
        assertThat(parse(space, "--trust-proxy=10.1.2.3").deployment().trustedProxies())
                .containsExactly("10.1.2.3/32");
        assertThat(parse(Map.of("SPACE_HOST", "other.example")).deployment()).isEqualTo(Deployment.PERSONAL);
    }

    private static ServerOptions parse(Map<String, String> environment, String... arguments) {
        return ServeCommand.parse(List.of(arguments), environment).options();
    }
}
