package dev.quarterdeck.tools.mcp;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * A server's entry in settings, checked and with its variables filled in.
 *
 * @param startTimeout for connecting, and again for listing the tools
 * @param ignoredKeys the entry's keys that mean nothing here
 */
record ServerConfig(
        Address address, Duration startTimeout, Duration callTimeout, ServerSecrets secrets, List<String> ignoredKeys) {

    /** How a server is reached. These hold secrets, so their text is only the name of the transport. */
    sealed interface Address {}

    record Program(String command, List<String> args, Map<String, String> env, String cwd) implements Address {
        @Override
        public String toString() {
            return "stdio";
        }
    }

    record Remote(URI url, Map<String, String> headers) implements Address {
        @Override
        public String toString() {
            return "http";
        }
    }
}
