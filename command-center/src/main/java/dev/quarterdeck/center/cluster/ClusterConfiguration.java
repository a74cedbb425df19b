package dev.quarterdeck.center.cluster;

import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.store.Ids;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Names this node and connects it to the others. */
@Configuration(proxyBeanMethods = false)
class ClusterConfiguration {

    @Bean
    Node node(ServerOptions options) {
        return new Node(Ids.random(6), options.deployment().databaseUrl() != null);
    }

    @Bean
    Bus bus() {
        return new SilentBus();
    }
}
