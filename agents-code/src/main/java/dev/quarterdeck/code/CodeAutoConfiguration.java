package dev.quarterdeck.code;

import dev.quarterdeck.api.host.EventLog;
import dev.quarterdeck.api.host.SessionAccess;
import dev.quarterdeck.api.host.Themes;
import dev.quarterdeck.code.kernel.KernelPool;
import dev.quarterdeck.code.notebook.NotebookRoutes;
import dev.quarterdeck.code.sandbox.Sandboxes;
import dev.quarterdeck.code.table.TableRoutes;
import dev.quarterdeck.internal.DiskQuota;
import dev.quarterdeck.internal.SessionHomes;
import java.time.Duration;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** Adds the code agent, {@code execute_code} and the {@code sandbox} settings to a server. */
@AutoConfiguration
@Import(SandboxConfiguration.class)
public class CodeAutoConfiguration {
    private static final int MAX_KERNELS = 16;
    private static final Duration IDLE_LIMIT = Duration.ofMinutes(30);
    private static final Duration UNUSED_LIMIT = Duration.ofMinutes(2);

    @Bean
    KernelPool kernelPool() {
        return new KernelPool(MAX_KERNELS, IDLE_LIMIT, UNUSED_LIMIT);
    }

    @Bean
    Cells cells(KernelPool pool, Sandboxes sandboxes, SessionHomes homes, DiskQuota quota) {
        return new Cells(pool, sandboxes, homes, quota);
    }

    @Bean
    ManualCells manualCells(Cells cells, SessionHomes homes, SessionAccess sessions, EventLog log) {
        return new ManualCells(cells, homes, sessions, log);
    }

    @Bean
    Kernels kernels(SessionHomes homes, SessionAccess sessions, KernelPool pool, Cells cells, ManualCells manual) {
        return new Kernels(homes, sessions, pool, cells, manual);
    }

    @Bean
    KernelRoutes kernelRoutes(Kernels kernels, Sandboxes sandboxes) {
        return new KernelRoutes(kernels, sandboxes);
    }

    @Bean
    NotebookRoutes notebookRoutes(SessionAccess sessions, EventLog log) {
        return new NotebookRoutes(sessions, log, CodeAgent.KEY);
    }

    @Bean
    TableRoutes tableRoutes(SessionAccess sessions) {
        return new TableRoutes(sessions);
    }

    @Bean
    ExecuteCodeTool executeCodeTool(Kernels kernels, Plans plans, EventLog log) {
        return new ExecuteCodeTool(kernels, plans, log);
    }

    @Bean
    Plans plans(EventLog log) {
        return new Plans(log);
    }

    @Bean
    UpdatePlanTool updatePlanTool(Plans plans) {
        return new UpdatePlanTool(plans);
    }

    @Bean
    CodeAgent codeAgent(Themes themes, Kernels kernels, Sandboxes sandboxes) {
        return new CodeAgent(themes, kernels, sandboxes);
    }
}
