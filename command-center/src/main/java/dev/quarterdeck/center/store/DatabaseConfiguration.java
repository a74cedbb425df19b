package dev.quarterdeck.center.store;

import com.zaxxer.hikari.HikariDataSource;
import dev.quarterdeck.center.config.ServerOptions;
import java.io.IOException;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Opens the database that the options name, with its schema up to date. */
@Configuration(proxyBeanMethods = false)
class DatabaseConfiguration {

    @Bean
    HikariDataSource dataSource(ServerOptions options) throws IOException {
        return options.deployment().databaseUrl() == null
                ? Sqlite.open(options.workspaceDir())
                : Postgres.of(options).open();
    }

    @Bean
    JdbcTemplate jdbcTemplate(ServerOptions options, HikariDataSource pool) {
        return options.deployment().databaseUrl() == null ? new JdbcTemplate(pool) : RetryingQueries.on(pool);
    }

    @Bean
    JdbcClient jdbcClient(JdbcTemplate template) {
        return JdbcClient.create(template);
    }
}
