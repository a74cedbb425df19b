package dev.quarterdeck.code;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.code.kernel.KernelPool.Status;
import dev.quarterdeck.code.kernel.Namespace;
import dev.quarterdeck.code.sandbox.SandboxChoice;
import dev.quarterdeck.code.sandbox.SandboxType;
import dev.quarterdeck.code.sandbox.Sandboxes;
import dev.quarterdeck.internal.CodeRunner;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes that show, use and reset a tab's kernel. Without {@code tab} they address the first code tab. */
@RestController
@RequestMapping("/api/sessions/{id}/kernel")
final class KernelRoutes {

    /**
     * A kernel as its last cell left it.
     *
     * @param isRunning whether there is a kernel; the next cell starts one if not
     * @param isBusy whether it is starting or running a cell
     * @param sandbox where its next cell runs; null if code cannot run at present
     */
    record KernelState(
            List<Namespace.Variable> variables,
            List<Namespace.DataFrame> dataframes,
            List<String> imports,
            int variableCount,
            @JsonProperty("is_running") boolean isRunning,
            @JsonProperty("is_busy") boolean isBusy,
            @Nullable SandboxType sandbox) {}

    record CellRequest(@Nullable String code) {}

    record Interruption(int interrupted) {}

    private final Kernels kernels;
    private final Sandboxes sandboxes;

    KernelRoutes(Kernels kernels, Sandboxes sandboxes) {
        this.kernels = kernels;
        this.sandboxes = sandboxes;
    }

    @GetMapping
    KernelState state(@PathVariable String id, @RequestParam(required = false) @Nullable String tab) {
        return describe(kernels.find(id, tab).map(kernels::status).orElse(Status.NONE));
    }

    @GetMapping("/variables")
    List<Namespace.Variable> variables(@PathVariable String id, @RequestParam(required = false) @Nullable String tab) {
        return state(id, tab).variables();
    }

    @PostMapping("/execute")
    CodeRunner.CellResult execute(
            @PathVariable String id,
            @RequestParam(required = false) @Nullable String tab,
            @RequestBody CellRequest request) {
        if (request.code() == null) {
            throw ProblemException.invalid("code is missing. Send the cell's Python as {\"code\": \"...\"}.");
        }
        return kernels.execute(id, tab, request.code());
    }

    @PostMapping("/interrupt")
    Interruption interrupt(@PathVariable String id, @RequestParam(required = false) @Nullable String tab) {
        return new Interruption(kernels.find(id, tab).map(kernels::interrupt).orElse(0));
    }

    @PostMapping("/reset")
    KernelState reset(@PathVariable String id, @RequestParam(required = false) @Nullable String tab) {
        return describe(kernels.find(id, tab).map(kernels::reset).orElse(Status.NONE));
    }

    private KernelState describe(Status status) {
        Namespace held = status.namespace();
        SandboxChoice choice = sandboxes.choose();
        return new KernelState(
                held.variables(),
                held.dataframes(),
                held.imports(),
                held.variableCount(),
                status.alive(),
                status.busy(),
                choice.available() ? choice.provider().type() : null);
    }
}
