package dev.quarterdeck.code.python;

import dev.quarterdeck.api.Resources;
import java.nio.file.Path;
import java.util.HashMap;

/** A Python with nbformat and nbclient. It is installed at first use and cached, in the way that the sandbox's is. */
public final class Jupyter {

    private Jupyter() {}

    public static Path python() throws InterruptedException {
        var environment = new HashMap<>(System.getenv());
        environment.remove("QUARTERDECK_PYTHON");
        try (var python = new PythonEnvironment(environment, Resources.read(Jupyter.class, "jupyter.txt"))) {
            return python.await(progress -> {}).executable();
        }
    }
}
