package dev.quarterdeck.code.sandbox;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.Settings;
import dev.quarterdeck.code.sandbox.SandboxProvider.Network;
import dev.quarterdeck.code.sandbox.SandboxProvider.Terms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Chooses among the types of sandbox. It looks afresh each time, so that a remedy works without a restart. */
public final class Sandboxes {
    private static final String ONLY_ISOLATED = "Code without isolation is off on a server with several users, as it"
            + " could read what all of them store.";

    private final Settings settings;
    private final List<SandboxProvider> bestFirst;
    private final boolean severalUsers;

    public Sandboxes(Settings settings, List<SandboxProvider> providers, boolean severalUsers) {
        this.settings = settings;
        this.severalUsers = severalUsers;
        bestFirst = providers.stream()
                .sorted(Comparator.comparing(SandboxProvider::type))
                .toList();
    }

    /** Among several users a refusal leaves out its causes, which may name the server's paths and addresses. */
    public SandboxChoice choose() {
        SandboxChoice choice = diagnose();
        return choice.available() || !severalUsers
                ? choice
                : new SandboxChoice(
                        choice.provider(),
                        choice.settings(),
                        false,
                        new Terms(
                                Network.NONE,
                                "No sandbox is available. " + ONLY_ISOLATED
                                        + " An administrator finds the remedy in Settings, under Sandbox."));
    }

    /** A type that the user named is never exchanged for another. */
    SandboxChoice diagnose() {
        SandboxSettings wanted = settings.get(SandboxSettings.SECTION);
        List<SandboxProvider> candidates = bestFirst.stream()
                .filter(provider -> wanted.type() == SandboxType.AUTO || wanted.type() == provider.type())
                .toList();
        var obstacles = new ArrayList<String>();
        for (SandboxProvider provider : candidates) {
            Optional<String> obstacle = obstacleTo(provider);
            if (obstacle.isEmpty()) {
                Terms terms = provider.terms(wanted.network());
                return new SandboxChoice(
                        provider,
                        wanted,
                        true,
                        provider.type() == SandboxType.PROCESS ? withRemedies(terms, obstacles) : terms);
            }
            obstacles.add(obstacle.get());
        }
        if (wanted.type() != SandboxType.AUTO) {
            obstacles.add("Or choose another sandbox.type in Settings.");
        }
        return new SandboxChoice(
                candidates.getLast(), wanted, false, new Terms(Network.NONE, String.join(" ", obstacles)));
    }

    private static Terms withRemedies(Terms terms, List<String> obstacles) {
        String remedies = obstacles.isEmpty()
                ? "To isolate it, choose another sandbox.type in Settings."
                : "No sandbox works here. " + String.join(" ", obstacles);
        return new Terms(terms.network(), terms.detail() + " " + remedies);
    }

    private Optional<String> obstacleTo(SandboxProvider provider) {
        if (severalUsers && provider.type() == SandboxType.PROCESS) {
            return Optional.of(ONLY_ISOLATED);
        }
        try {
            return provider.obstacle();
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            throw ProblemException.unavailable("Stopped while looking for a sandbox.");
        }
    }
}
