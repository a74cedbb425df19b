package dev.quarterdeck.app;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.center.config.Space;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the flags that say how a server is reached and shared. */
final class DeploymentFlags {

    private DeploymentFlags() {}

    static Deployment read(Flags flags, Map<String, String> environment) {
        List<String> spaceHosts = Space.hosts(environment);
        // Nothing but Hugging Face's own proxies reaches a Space's container, and their addresses are not published.
        boolean behindSpaceProxy = !spaceHosts.isEmpty() && !flags.has("--trust-proxy");
        try {
            return new Deployment(
                    flags.has("--multi-user"),
                    flags.get("--database-url").orElse(null),
                    flags.get("--base-path").orElse(""),
                    flags.all("--allow-origin"),
                    Stream.concat(flags.all("--allow-host").stream(), spaceHosts.stream())
                            .toList(),
                    behindSpaceProxy ? List.of("private") : flags.all("--trust-proxy"));
        } catch (ProblemException e) {
            throw new Flags.UsageException(e.getMessage());
        }
    }
}
