package dev.quarterdeck.app;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.Version;
import java.util.List;
import java.util.Map;

/** The entry point of {@code ./run} and of the executable jar. */
public final class Main {

    private static final String USAGE = """
            Usage: ./run [flags]                start the server
                   ./run ask [flags] "TASK"     give a running server a task and print its answer
                   ./run backup FILE            save the data, without keys; the server may be running
                   ./run restore FILE           bring it back, or use --from-bucket NAME; --force replaces data
                   ./run move-to-postgresql     copy a stopped server's data to an empty --database-url
                   ./run pull-config            write the database's settings, agents and themes to --config-dir
                   ./run push-config            store those of --config-dir in the database

            Flags of the server:
              --port N              default 8765; 0 takes a free one
              --host ADDRESS        default 127.0.0.1; beyond loopback a credential is always needed
              --no-browser          do not open the page
              --config-dir DIR      settings, agents, skills, plug-ins and themes, default ~/.quarterdeck
              --workspace-dir DIR   database, session files and logs, default <config>/workspace
              --database-url URL    PostgreSQL in place of SQLite; a password may be in QUARTERDECK_DATABASE_PASSWORD
              --log-format FORMAT   text (default) or json
              --multi-user          an administrator and users, each with an account
              --reset-password      give the owner a new password, and print it
              --base-path PATH      serve everything under a prefix, such as /deck
              --allow-host NAME     a name under which a proxy publishes the server
              --trust-proxy RANGE   believe its forwarded headers: an address, a range, loopback or private
              --allow-origin URL    let your own page on another origin call the API
              --metrics             serve Prometheus metrics at /metrics
              --demo                try it with a scripted model and no key
              --help, --version

            Flags of ask:
              --port N              the server's port on this machine, default 8765
              --url URL             the server's address, in place of --port
            It sends the key in QUARTERDECK_API_KEY, if that is set.
            """;

    private Main() {}

    public static void main(String[] arguments) {
        Exit exit = run(List.of(arguments), System.getenv(), Terminal.ofProcess());
        // After a successful start, the server's own threads keep the process alive.
        if (exit != Exit.OK) {
            System.exit(exit.code());
        }
    }

    static Exit run(List<String> arguments, Map<String, String> environment, Terminal terminal) {
        List<String> flags =
                arguments.stream().takeWhile(argument -> !argument.equals("--")).toList();
        if (flags.contains("--help") || flags.contains("-h")) {
            terminal.out().print(USAGE);
            return Exit.OK;
        }
        if (flags.contains("--version")) {
            terminal.out().println("Quarterdeck " + Version.CURRENT);
            return Exit.OK;
        }
        try {
            if (arguments.indexOf("backup") == 0) {
                return BackupCommands.backUp(arguments.subList(1, arguments.size()), environment, terminal);
            }
            if (arguments.indexOf("restore") == 0) {
                return BackupCommands.restore(arguments.subList(1, arguments.size()), environment, terminal);
            }
            if (DatabaseCommand.isNamedIn(arguments)) {
                return DatabaseCommand.parse(arguments, environment).run(terminal);
            }
            return arguments.indexOf("ask") == 0
                    ? AskCommand.parse(arguments.subList(1, arguments.size()), environment)
                            .run(terminal)
                    : ServeCommand.parse(arguments, environment).run(terminal);
        } catch (Flags.UsageException e) {
            String refusal = String.valueOf(e.getMessage());
            terminal.err().print(refusal + FlagVariables.hint(refusal, environment) + "\n\n" + USAGE);
            return Exit.USAGE;
        } catch (ProblemException e) {
            terminal.err().println(e.getMessage());
            return Exit.FAILED;
        }
    }
}
