package dev.quarterdeck.center.config;

import java.nio.file.Path;
import java.util.Map;

/**
 * Where the server listens and keeps its data.
 *
 * @param port 0 takes any free one
 * @param demo whether the model is the scripted one
 * @param environment the variables that fill what settings leave empty
 */
public record ServerOptions(
        String host,
        int port,
        Path configDir,
        Path workspaceDir,
        boolean demo,
        Map<String, String> environment,
        Deployment deployment) {

    public ServerOptions(
            String host, int port, Path configDir, Path workspaceDir, boolean demo, Map<String, String> environment) {
        this(host, port, configDir, workspaceDir, demo, environment, Deployment.PERSONAL);
    }

    /** A server on a free loopback port that reads no variables, with all its data under one folder. */
    public static ServerOptions isolated(Path folder) {
        return new ServerOptions(
                "127.0.0.1", 0, folder.resolve("config"), folder.resolve("workspace"), false, Map.of());
    }

    /** A variable's value without spaces around it; empty if it is not set. */
    public String variable(String name) {
        return environment.getOrDefault(name, "").strip();
    }

    /** Leaves out the environment, which holds keys. */
    @Override
    public String toString() {
        return host + ":" + port + " in " + workspaceDir;
    }
}
