package dev.quarterdeck.testkit;

import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.internal.Internal;
import java.util.Map;

/** Starts servers for the tests of Quarterdeck itself: on a chosen database, with a deployment's flags, or as nodes. */
@Internal
public final class TestDeployments {

    private TestDeployments() {}

    /** Like {@link TestServer#startWithEnvironment}, with what the flags of a deployment set. */
    public static TestServer start(Deployment deployment, Map<String, String> environment, Object... beans) {
        return new TestServer(null, TestDatabases.choose(deployment), environment, beans);
    }

    /** For tests of the embedded setup itself, whatever {@link TestDatabases#SWITCH} says. */
    public static TestServer startOnSqlite(Object... beans) {
        return new TestServer(null, Deployment.PERSONAL, Map.of(), beans);
    }

    /** On an empty database of {@link TestPostgres}. */
    public static TestServer startOnPostgres(Object... beans) {
        return start(Deployment.PERSONAL.withDatabaseUrl(TestPostgres.shared().newDatabase()), Map.of(), beans);
    }

    /** Starts another node on a server's PostgreSQL, workspace and model, with its own config folder. Close it first. */
    public static TestServer startNode(TestServer first, Object... beans) {
        return new TestServer(
                first, first.options().deployment(), first.options().environment(), beans);
    }

    /** Like {@link TestServer#restartAfter}, coming up on this PostgreSQL database. */
    public static void restartOn(TestServer server, String databaseUrl, Runnable whileDown, Object... beans) {
        server.redeploy(server.options().deployment().withDatabaseUrl(databaseUrl));
        server.restartAfter(whileDown, beans);
    }

    public static ServerOptions optionsOf(TestServer server) {
        return server.options();
    }
}
