package dev.quarterdeck.code;

import dev.quarterdeck.api.host.AddressGuard;
import dev.quarterdeck.api.host.ServerEnvironment;
import dev.quarterdeck.api.host.SessionAccess;
import dev.quarterdeck.api.host.Settings;
import dev.quarterdeck.api.host.SettingsSection;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.code.packages.InstallPackagesTool;
import dev.quarterdeck.code.packages.PackageInstaller;
import dev.quarterdeck.code.proxy.SandboxProxy;
import dev.quarterdeck.code.python.PythonEnvironment;
import dev.quarterdeck.code.python.WheelDownloader;
import dev.quarterdeck.code.sandbox.BubblewrapSandbox;
import dev.quarterdeck.code.sandbox.LocalProcesses;
import dev.quarterdeck.code.sandbox.PlainProcessSandbox;
import dev.quarterdeck.code.sandbox.SandboxProvider;
import dev.quarterdeck.code.sandbox.SandboxRoutes;
import dev.quarterdeck.code.sandbox.SandboxSettings;
import dev.quarterdeck.code.sandbox.Sandboxes;
import dev.quarterdeck.code.sandbox.docker.DockerSandbox;
import dev.quarterdeck.code.sandbox.e2b.E2bSandbox;
import dev.quarterdeck.internal.SessionHomes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The types of sandbox, the choice among them, and packages for them. */
@Configuration(proxyBeanMethods = false)
class SandboxConfiguration {

    @Bean
    SettingsSection<SandboxSettings> sandboxSettings() {
        return SandboxSettings.SECTION;
    }

    @Bean
    PythonEnvironment pythonEnvironment(ServerEnvironment server) {
        return new PythonEnvironment(forPrograms(server));
    }

    @Bean
    LocalProcesses localProcesses() {
        return new LocalProcesses();
    }

    @Bean
    SandboxProxy sandboxProxy(AddressGuard guard, Settings settings) {
        return new SandboxProxy(
                guard, () -> settings.get(SandboxSettings.SECTION).network());
    }

    @Bean
    BubblewrapSandbox bubblewrapSandbox(
            PythonEnvironment python, LocalProcesses processes, SandboxProxy proxy, ServerEnvironment server) {
        return new BubblewrapSandbox(
                python, processes, proxy::socket, forPrograms(server).getOrDefault("PATH", "/usr/bin"));
    }

    @Bean
    DockerSandbox dockerSandbox(ServerEnvironment server, SandboxProxy proxy) {
        return new DockerSandbox(server.variables(), proxy::socket);
    }

    @Bean
    E2bSandbox e2bSandbox(Settings settings, ServerEnvironment server, SessionAccess sessions) {
        return new E2bSandbox(settings, server, sessions);
    }

    @Bean
    PlainProcessSandbox plainProcessSandbox(PythonEnvironment python, LocalProcesses processes) {
        return new PlainProcessSandbox(python, processes);
    }

    @Bean
    Sandboxes sandboxes(Settings settings, List<SandboxProvider> providers, Users users) {
        return new Sandboxes(settings, providers, users.isMultiUser());
    }

    @Bean
    SandboxRoutes sandboxRoutes(Sandboxes sandboxes, Users users) {
        return new SandboxRoutes(sandboxes, users);
    }

    @Bean
    InstallPackagesTool installPackagesTool(
            Sandboxes sandboxes, ServerEnvironment server, SessionAccess sessions, SessionHomes homes) {
        return new InstallPackagesTool(
                sandboxes, new PackageInstaller(new WheelDownloader(forPrograms(server))), sessions, homes);
    }

    /** An embedded server may be given few variables or none, and still has to find Python and its cache. */
    private static Map<String, String> forPrograms(ServerEnvironment server) {
        var variables = new HashMap<>(System.getenv());
        variables.putAll(server.variables());
        return variables;
    }
}
