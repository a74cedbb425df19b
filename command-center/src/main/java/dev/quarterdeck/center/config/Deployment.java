package dev.quarterdeck.center.config;

import dev.quarterdeck.api.ProblemException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a server that is more than one person's is set up.
 *
 * @param databaseUrl PostgreSQL's JDBC URL, or null for the embedded database
 * @param basePath the prefix of every path, such as {@code /deck}, or empty
 * @param allowedOrigins the other sites whose pages may call the API
 * @param allowedHosts the names under which the server is reached, besides its own address
 * @param trustedProxies the addresses whose forwarded headers are believed
 */
public record Deployment(
        boolean multiUser,
        @Nullable String databaseUrl,
        String basePath,
        List<String> allowedOrigins,
        List<String> allowedHosts,
        List<String> trustedProxies) {

    public static final Deployment PERSONAL = new Deployment(false, null, "", List.of(), List.of(), List.of());

    /**
     * Takes values as people type them, and keeps each in one spelling.
     *
     * @throws ProblemException if one cannot be used, naming its flag
     */
    public Deployment {
        basePath = DeploymentValues.basePath(basePath);
        allowedOrigins = allowedOrigins.stream().map(DeploymentValues::origin).toList();
        allowedHosts = allowedHosts.stream().map(DeploymentValues::host).toList();
        trustedProxies =
                trustedProxies.stream().flatMap(DeploymentValues::proxyRanges).toList();
    }

    public Deployment withDatabaseUrl(@Nullable String url) {
        return new Deployment(multiUser, url, basePath, allowedOrigins, allowedHosts, trustedProxies);
    }

    /** Leaves out the database's URL, which may hold a password. */
    @Override
    public String toString() {
        return (multiUser ? "several users" : "one user") + " on " + (databaseUrl == null ? "SQLite" : "PostgreSQL");
    }
}
