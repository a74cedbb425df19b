package dev.quarterdeck.center.sharedconfig;

import dev.quarterdeck.center.cluster.Bus;
import dev.quarterdeck.center.cluster.Node;
import dev.quarterdeck.center.store.ConfigTable;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

@Configuration(proxyBeanMethods = false)
class SharedConfigConfiguration {

    /** There is none on SQLite, where the config folder itself is read. */
    @Bean
    @Nullable
    SharedConfig sharedConfig(Node node, JdbcClient sql, Bus bus) {
        return node.clustered() ? new SharedConfig(new ConfigTable(sql), bus) : null;
    }
}
