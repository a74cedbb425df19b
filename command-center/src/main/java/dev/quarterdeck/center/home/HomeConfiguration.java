package dev.quarterdeck.center.home;

import dev.quarterdeck.center.cluster.Bus;
import dev.quarterdeck.center.cluster.Node;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.session.SessionListeners;
import dev.quarterdeck.internal.SessionHomes;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Chooses the homes that suit the database. */
@Configuration(proxyBeanMethods = false)
class HomeConfiguration {

    @Bean
    SessionHomes sessionHomes(Node node, Bus bus, JdbcClient sql, SessionListeners listeners, ServerOptions options) {
        return node.clustered() ? SharedHomes.start(node, bus, sql, listeners, options) : new SoleHome();
    }
}
