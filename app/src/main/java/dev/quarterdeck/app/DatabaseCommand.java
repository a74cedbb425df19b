package dev.quarterdeck.app;

import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.store.Postgres;
import dev.quarterdeck.center.store.WorkspaceMove;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;

/** Carries data to and from PostgreSQL. It takes the server's flags, so that it finds the same folders and database. */
record DatabaseCommand(String name, ServerOptions options) {

    private static final String MOVE = "move-to-postgresql";
    private static final String PULL = "pull-config";
    private static final String PUSH = "push-config";

    static boolean isNamedIn(List<String> arguments) {
        return !arguments.isEmpty() && Set.of(MOVE, PULL, PUSH).contains(arguments.getFirst());
    }

    static DatabaseCommand parse(List<String> arguments, Map<String, String> environment) {
        ServerOptions options = ServeCommand.parse(arguments.subList(1, arguments.size()), environment)
                .options();
        if (options.deployment().databaseUrl() == null) {
            throw new Flags.UsageException(arguments.getFirst() + " needs --database-url.");
        }
        return new DatabaseCommand(arguments.getFirst(), options);
    }

    Exit run(Terminal terminal) {
        // With no server to set up logging, libraries would report every step on the console.
        LoggingSystem.get(getClass().getClassLoader()).setLogLevel("org.flywaydb", LogLevel.OFF);
        PrintStream out = terminal.out();
        switch (name) {
            case MOVE -> move(out);
            case PULL ->
                out.println("Written to " + options.configDir() + ": "
                        + list(Postgres.of(options).pullConfig()));
            default ->
                out.println(
                        "Stored in the database: " + list(Postgres.of(options).pushConfig()));
        }
        return Exit.OK;
    }

    private void move(PrintStream out) {
        out.println("Copying " + options.workspaceDir() + " to " + Postgres.of(options) + ", and comparing every row:");
        Set<String> config = new WorkspaceMove(options, (table, rows) -> out.printf("%,12d  %s%n", rows, table)).run();
        out.println("From " + options.configDir() + ": " + list(config));
        out.println("Moved. Start with this --database-url from now on. Keep the workspace folder, which holds the"
                + " sessions' files; its quarterdeck.db is unchanged and no longer used.");
    }

    private static String list(Set<String> paths) {
        return paths.isEmpty() ? "no settings, agents or themes" : String.join(", ", paths);
    }
}
