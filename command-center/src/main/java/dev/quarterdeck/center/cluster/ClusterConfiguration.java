package dev.quarterdeck.center.cluster;

import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.store.ConfigTable;
import dev.quarterdeck.center.store.Ids;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Names this node and connects it to the others. */
@Configuration(proxyBeanMethods = false)
class ClusterConfiguration {

    @Bean
    Node node(ServerOptions options) {
        return new Node(Ids.random(6), options.deployment().databaseUrl() != null);
    }

    @Bean
    Bus bus(ServerOptions options, Node node, JdbcClient sql) throws SQLException {
        return node.clustered() ? SharedWorkspace.join(options, node, sql) : new SilentBus();
    }

    /** There is none on SQLite, where the config folder itself is read. */
    @Bean
    @Nullable
    SharedConfig sharedConfig(Node node, JdbcClient sql, Bus bus) {
        return node.clustered() ? new SharedConfig(new ConfigTable(sql), bus) : null;
    }
}
