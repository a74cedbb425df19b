package dev.quarterdeck.center.session;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.internal.CodeRunner;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** Adds to a session what only the code module knows. */
@Component
final class KernelCounts {

    private final ObjectProvider<CodeRunner> kernels;

    KernelCounts(ObjectProvider<CodeRunner> kernels) {
        this.kernels = kernels;
    }

    Session counted(Session session) {
        CodeRunner runner = kernels.getIfAvailable();
        try {
            return runner == null ? session : session.withKernelVariables(runner.countVariables(session.id()));
        } catch (ProblemException deletedMeanwhile) {
            return session;
        }
    }
}
