package dev.quarterdeck.code;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.Resources;
import dev.quarterdeck.api.RunContext;
import dev.quarterdeck.api.ToolInfo;
import dev.quarterdeck.api.ToolLoop;
import dev.quarterdeck.api.host.Themes;
import dev.quarterdeck.code.kernel.KernelPool;
import dev.quarterdeck.code.packages.InstallPackagesTool;
import dev.quarterdeck.code.sandbox.Sandboxes;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** Answers by running Python. */
final class CodeAgent implements Agent {
    static final String KEY = "code";

    private static final String PROMPT = Resources.read(CodeAgent.class, "system-prompt.md");
    private static final Set<String> TOOLS = Set.of(
            ExecuteCodeTool.NAME,
            UpdatePlanTool.NAME,
            InstallPackagesTool.NAME,
            "ask_user",
            "list_files",
            "read_file",
            "write_file");
    private static final List<Map.Entry<String, String>> COLOUR_ROLES = List.of(
            Map.entry("--theme-accent", "main series"),
            Map.entry("--bg-card", "background"),
            Map.entry("--text-primary", "titles and labels"),
            Map.entry("--text-secondary", "ticks"),
            Map.entry("--border-primary", "grid and spines"));

    private final Themes themes;
    private final Kernels kernels;
    private final Sandboxes sandboxes;

    CodeAgent(Themes themes, Kernels kernels, Sandboxes sandboxes) {
        this.kernels = kernels;
        this.sandboxes = sandboxes;
        this.themes = themes;
    }

    @Override
    public String key() {
        return KEY;
    }

    @Override
    public String label() {
        return "Code";
    }

    @Override
    public String summary() {
        return "Analyses your files, calculates and draws charts, with Python in a sandbox.";
    }

    @Override
    public String capabilities() {
        return "Writes and runs Python in a sandbox. Use it to analyse the session's files, calculate,"
                + " draw charts and produce files such as CSV or Excel.";
    }

    @Override
    public String placeholder() {
        return "Describe an analysis, a calculation or a chart";
    }

    @Override
    public String systemPrompt() {
        return PROMPT;
    }

    @Override
    public boolean uses(ToolInfo tool) {
        return TOOLS.contains(tool.name());
    }

    @Override
    public OptionalInt stepsVersion() {
        return OptionalInt.of(1);
    }

    /** The kernel starts while the model thinks. As a step, so that a restart starts none for runs that only wait. */
    @Override
    public String run(RunContext run) {
        var owner = new KernelPool.Owner(run.sessionId(), run.tab());
        run.step("warm-up", Boolean.class, () -> {
            kernels.warmUp(owner);
            return true;
        });
        return ToolLoop.run(run);
    }

    @Override
    public String promptContext() {
        Map<String, String> variables = themes.currentVariables();
        String colours = COLOUR_ROLES.stream()
                .filter(role -> variables.containsKey(role.getKey()))
                .map(role -> role.getValue() + " " + variables.get(role.getKey()))
                .collect(Collectors.joining(", "));
        return sandboxes.choose().forModel()
                + (colours.isEmpty()
                        ? ""
                        : "\n\nUnless the user wants other colours, match figures to the page: " + colours + ".");
    }
}
