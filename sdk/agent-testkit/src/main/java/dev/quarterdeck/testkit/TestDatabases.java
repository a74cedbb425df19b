package dev.quarterdeck.testkit;

import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.center.store.Postgres;
import dev.quarterdeck.internal.Internal;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Which database a test's server gets, and a way into it. */
@Internal
public final class TestDatabases {

    /** The system property that, set to {@code postgresql}, gives a database there to each server that names none. */
    public static final String SWITCH = "quarterdeck.testkit.database";

    private TestDatabases() {}

    /** Connects to the server's database, also while the server is down. */
    public static DataSource of(TestServer server) {
        return server.options().deployment().databaseUrl() == null
                ? new DriverManagerDataSource(
                        "jdbc:sqlite:" + server.workspaceDir().resolve("quarterdeck.db"))
                : Postgres.of(server.options()).unpooled();
    }

    static Deployment choose(Deployment wanted) {
        String database = System.getProperty(SWITCH, "sqlite");
        return switch (database) {
            case "sqlite" -> wanted;
            case "postgresql" ->
                wanted.databaseUrl() == null
                        ? wanted.withDatabaseUrl(TestPostgres.shared().newDatabase())
                        : wanted;
            default -> throw new IllegalArgumentException(SWITCH + " must be sqlite or postgresql, not " + database);
        };
    }
}
