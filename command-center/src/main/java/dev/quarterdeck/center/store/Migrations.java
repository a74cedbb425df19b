package dev.quarterdeck.center.store;

import java.util.Optional;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfoService;

/**
 * The scripts that make the schema. Those for both databases take whole numbers. Those for PostgreSQL alone count on
 * behind the newest of them: 1.1, 1.2. A script that has been released is never edited.
 */
final class Migrations {

    private static final String COMMON = "migrations/common";
    private static final String POSTGRESQL = "migrations/postgresql";

    private Migrations() {}

    static Flyway onSqlite(DataSource source) {
        return Flyway.configure().dataSource(source).locations(COMMON).load();
    }

    static Flyway onPostgres(DataSource source) {
        return Flyway.configure()
                .dataSource(source)
                .locations(COMMON, POSTGRESQL)
                .callbackLocations(POSTGRESQL)
                // For a schema in which Flyway finds something other than tables.
                .baselineOnMigrate(true)
                .baselineVersion("0")
                .load();
    }

    /** The version of the last script that the database has seen and this release does not have. */
    static Optional<String> newerSchema(MigrationInfoService migrations) {
        return Stream.of(migrations.applied())
                .filter(applied ->
                        !applied.getType().isBaseline() && !applied.getState().isResolved())
                .map(applied -> String.valueOf(applied.getVersion()))
                .reduce((earlier, later) -> later);
    }
}
