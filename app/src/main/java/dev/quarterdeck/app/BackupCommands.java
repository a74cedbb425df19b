package dev.quarterdeck.app;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.snapshot.Backups;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** {@code backup} and {@code restore}. */
final class BackupCommands {

    private static final Set<String> FOLDER_FLAGS = Set.of("--config-dir", "--workspace-dir", "--database-url");

    private BackupCommands() {}

    static Exit backUp(List<String> arguments, Map<String, String> environment, Terminal terminal) {
        Flags flags = Flags.parse(arguments, Set.of("--force"), FOLDER_FLAGS);
        if (flags.words().size() != 1) {
            throw new Flags.UsageException("backup needs one file to write, as in: ./run backup quarterdeck.zip");
        }
        Path file = file(flags);
        Backups.Done done = Backups.backUp(options(flags, environment), file, flags.has("--force"));
        done.notes().forEach(note -> terminal.err().println("Left out " + note.replaceAll("\\p{Cc}", "?")));
        terminal.out().println("Saved " + size(done) + " to " + file + ". Keys are not among them.");
        return Exit.OK;
    }

    static Exit restore(List<String> arguments, Map<String, String> environment, Terminal terminal) {
        var valued = new HashSet<>(FOLDER_FLAGS);
        valued.add("--from-bucket");
        Flags flags = Flags.parse(arguments, Set.of("--force"), valued);
        if (flags.words().size() != (flags.has("--from-bucket") ? 0 : 1)) {
            throw new Flags.UsageException("restore needs one backup file, or else --from-bucket NAME.");
        }
        ServerOptions options = options(flags, environment);
        Backups.Done done = flags.get("--from-bucket")
                .map(name -> Backups.restoreFromBucket(options, name, flags.has("--force")))
                .orElseGet(() -> Backups.restore(options, file(flags), flags.has("--force")));
        terminal.out()
                .println("Restored " + size(done) + " as of " + done.createdAt().truncatedTo(ChronoUnit.SECONDS)
                        + ". A snapshot holds no keys: check them in Settings.");
        done.notes().forEach(folder -> terminal.out().println("What was there before is in " + folder + "."));
        return Exit.OK;
    }

    /** The folders that a server would use with the same flags. */
    private static ServerOptions options(Flags flags, Map<String, String> environment) {
        List<String> shared = FOLDER_FLAGS.stream()
                .flatMap(name -> flags.get(name).map(value -> name + "=" + value).stream())
                .toList();
        return ServeCommand.parse(shared, environment).options();
    }

    private static Path file(Flags flags) {
        try {
            return Path.of(flags.words().getFirst()).toAbsolutePath();
        } catch (InvalidPathException e) {
            throw ProblemException.invalid("That file cannot be named in this locale. Set LC_ALL=C.UTF-8.");
        }
    }

    private static String size(Backups.Done done) {
        return String.format(
                Locale.ROOT,
                "%,d %s (%.1f MB)",
                done.files(),
                done.files() == 1 ? "file" : "files",
                done.bytes() / 1e6);
    }
}
