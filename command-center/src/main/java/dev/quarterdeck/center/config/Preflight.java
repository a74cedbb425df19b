package dev.quarterdeck.center.config;

import dev.quarterdeck.api.ProblemException;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;

/** Checks that fail at once and in plain words, before a start that would resume runs and only then fail. */
public final class Preflight {

    private Preflight() {}

    /** Makes the folders and takes the workspace, which the caller must release. */
    public static WorkspaceLock check(ServerOptions options) {
        makePrivateFolder(options.configDir(), "--config-dir");
        makePrivateFolder(options.workspaceDir(), "--workspace-dir");
        WorkspaceLock lock = options.deployment().databaseUrl() == null
                ? WorkspaceLock.take(options.workspaceDir())
                : WorkspaceLock.share(options.workspaceDir());
        try {
            new ServerSocket(options.port(), 1, InetAddress.getByName(options.host())).close();
            return lock;
        } catch (IOException e) {
            lock.close();
            throw cannotListen(options, e);
        }
    }

    /** The problem behind a failed start, if it is one that the user can put right; else the failure itself. */
    public static RuntimeException explain(RuntimeException failure, ServerOptions options) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof ProblemException problem) {
                return problem;
            }
            if (cause instanceof BindException refusal) {
                return cannotListen(options, refusal);
            }
        }
        return failure;
    }

    private static ProblemException cannotListen(ServerOptions options, IOException cause) {
        String reason = String.valueOf(cause.getMessage());
        return ProblemException.unavailable(
                reason.contains("in use")
                        ? "Port " + options.port()
                                + " is already in use. Stop the program that holds it, or choose another with --port."
                        : "Cannot listen on " + options.host() + ", port " + options.port() + ": " + reason
                                + ". Choose another --port or --host.");
    }

    private static void makePrivateFolder(Path folder, String flag) {
        try {
            PrivateFiles.makeFolder(folder);
        } catch (IOException e) {
            throw ProblemException.unavailable("Cannot make the folder " + folder + ": " + DiskProblems.reason(e)
                    + ". Choose a writable one with " + flag + ".");
        }
    }
}
