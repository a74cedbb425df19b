package dev.quarterdeck.code.sandbox;

import dev.quarterdeck.api.Resources;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/** How every type of sandbox starts a job's script: through {@code launcher.py}, whose header lists the options. */
public final class Launcher {
    /** Where a sandbox with a file system of its own has the session's folder. */
    public static final String FOLDER = "/session";

    /** Where it has the proxy's socket. */
    public static final String PROXY_SOCKET = "/run/proxy.sock";

    /** The size of each of its folders in memory. */
    public static final long SCRATCH_BYTES = 512L << 20;

    private static final String SCRIPT = Resources.read(Launcher.class, "launcher.py");
    private static final int MEMORY_MB_PER_BLAS_THREAD = 512;

    private Launcher() {}

    /** The arguments for Python. */
    public static List<String> arguments(String script, List<String> scriptArguments, Map<String, ?> options) {
        var words = new ArrayList<>(List.of("-IBu", "-Xutf8", "-c", SCRIPT));
        words.add(JsonMapper.shared().writeValueAsString(options));
        words.add(script);
        words.addAll(scriptArguments);
        return words;
    }

    /** The variables that a job has everywhere, in a map that the caller may add to. */
    public static Map<String, String> environment(Sandbox.Job job) {
        // BLAS would take a thread and a buffer for each core, which on a large machine is all the memory allowed.
        int cores = Math.min(Runtime.getRuntime().availableProcessors(), 8);
        String threads = Integer.toString(Math.clamp(job.memoryMb() / MEMORY_MB_PER_BLAS_THREAD, 1, cores));
        var variables = new TreeMap<>(Map.of("USER", "sandbox", "LANG", "C.UTF-8", "COLUMNS", "160", "NO_COLOR", "1"));
        Stream.of("OMP", "OPENBLAS", "MKL").forEach(library -> variables.put(library + "_NUM_THREADS", threads));
        return variables;
    }
}
