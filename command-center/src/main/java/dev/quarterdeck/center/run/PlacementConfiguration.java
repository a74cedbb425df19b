package dev.quarterdeck.center.run;

import dev.quarterdeck.center.cluster.Bus;
import dev.quarterdeck.center.cluster.Node;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.log.LogWriter;
import javax.sql.DataSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Chooses the placement that suits the database. The other one's classes are never loaded. */
@Configuration(proxyBeanMethods = false)
class PlacementConfiguration {

    @Bean
    Placement placement(
            ServerOptions options,
            Node node,
            DataSource pool,
            Bus bus,
            LogWriter log,
            RunStore runs,
            Tenures tenures,
            Supervisor supervisor,
            Recovery recovery,
            JdbcClient sql) {
        if (node.clustered()) {
            return new SchedulerPlacement(options, node, pool, bus, log, runs, tenures, supervisor, recovery, sql);
        }
        return new SolePlacement(runs, tenures, supervisor, recovery);
    }
}
