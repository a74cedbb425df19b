package dev.quarterdeck.api.host;

import java.nio.file.Path;

/** The folder in which the user keeps settings, agents, skills and the like. */
public interface ConfigFolder {

    /** The absolute path of a module's own folder or file in it, which need not exist. */
    Path resolve(String name);
}
