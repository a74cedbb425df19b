package dev.quarterdeck.center.http;

import static dev.quarterdeck.api.host.OpenTo.Audience.ANYONE;

import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.config.Version;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Tells a supervisor whether the server is alive, and whether it can store work. */
@RestController
@OpenTo(ANYONE)
final class HealthRoutes {

    private static final Logger LOG = LoggerFactory.getLogger(HealthRoutes.class);
    private static final long MIN_FREE_BYTES = 16L << 20;

    record Health(String status, String version, Instant timestamp) {}

    record Readiness(boolean ready, Map<String, Boolean> checks) {}

    private final ObjectProvider<DataSource> databases;
    private final ServerOptions options;

    HealthRoutes(ObjectProvider<DataSource> databases, ServerOptions options) {
        this.databases = databases;
        this.options = options;
    }

    @GetMapping("/health")
    Health health() {
        return new Health("ok", Version.CURRENT, Instant.now());
    }

    @GetMapping("/health/ready")
    ResponseEntity<Readiness> ready() {
        var checks = new TreeMap<>(Map.of(
                "database", databases.stream().allMatch(HealthRoutes::answers),
                "workspace", Files.isWritable(options.workspaceDir().resolve("sessions")),
                "disk_space", options.workspaceDir().toFile().getUsableSpace() >= MIN_FREE_BYTES));
        boolean ready = !checks.containsValue(false);
        return ResponseEntity.status(ready ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                .body(new Readiness(ready, checks));
    }

    private static boolean answers(DataSource database) {
        try (Connection connection = database.getConnection()) {
            return connection.isValid(2);
        } catch (SQLException e) {
            LOG.warn("The database does not answer: {}", e.getMessage());
            return false;
        }
    }
}
