package dev.quarterdeck.center.llm.transport;

import dev.quarterdeck.api.host.ProxyRules;
import dev.quarterdeck.center.config.ServerOptions;
import okhttp3.HttpUrl;
import org.springframework.stereotype.Component;

/** Gives modules the proxies that model calls use. */
@Component
final class EnvironmentProxyRules implements ProxyRules {
    private final Proxies proxies;

    EnvironmentProxyRules(ServerOptions options) {
        this.proxies = new Proxies(options.environment());
    }

    @Override
    public Route routeTo(String scheme, String host, int port) {
        return proxies.routeTo(
                new HttpUrl.Builder().scheme(scheme).host(host).port(port).build());
    }
}
