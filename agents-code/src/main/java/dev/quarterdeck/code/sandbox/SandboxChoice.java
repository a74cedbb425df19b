package dev.quarterdeck.code.sandbox;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.code.sandbox.SandboxProvider.Network;
import dev.quarterdeck.code.sandbox.SandboxProvider.Setup;
import dev.quarterdeck.code.sandbox.SandboxProvider.Terms;
import java.util.function.Consumer;

/**
 * Where code runs under the settings of one moment.
 *
 * @param available false if code is refused, for the reason in the terms' detail
 */
public record SandboxChoice(SandboxProvider provider, SandboxSettings settings, boolean available, Terms terms) {

    public boolean runsUnisolated() {
        return available && provider.type() == SandboxType.PROCESS;
    }

    boolean hasNetwork() {
        return terms.network() != Network.NONE;
    }

    /**
     * The session's sandbox. Two are equal if a kernel from one can stand for a kernel from the other.
     *
     * @throws ProblemException with the remedy, if the choice is not available
     */
    public Sandbox sandboxFor(String sessionId) {
        if (!available) {
            throw ProblemException.unavailable("Code was not run. " + terms.detail());
        }
        return new SessionSandbox(provider, new Setup(sessionId, hasNetwork(), settings.image()));
    }

    /** What the model must know of the place. */
    public String forModel() {
        if (!available) {
            return "Code cannot run at present. " + terms.detail();
        }
        if (runsUnisolated()) {
            return "Code runs unisolated on the user's computer, with its network, and the user approves each cell."
                    + " Touch nothing outside the session's folder.";
        }
        return switch (terms.network()) {
            case NONE -> "Code runs in a sandbox with no network, so it cannot download anything.";
            case PROXY ->
                "Code runs in a sandbox that reaches public hosts over HTTP and HTTPS only, through the proxy in"
                        + " HTTPS_PROXY, which urllib, requests and pandas use by themselves. Private addresses are"
                        + " refused unless the user allowed them.";
            case DIRECT -> "Code runs in a remote sandbox that reaches the internet, but not the user's own network.";
        };
    }

    private record SessionSandbox(SandboxProvider provider, Setup setup) implements Sandbox {
        @Override
        public SandboxProcess start(Job job, Consumer<Event.Progress> progress) throws InterruptedException {
            return provider.start(job, setup, progress);
        }

        @Override
        public boolean isPrepared() {
            return provider.isPrepared();
        }
    }
}
