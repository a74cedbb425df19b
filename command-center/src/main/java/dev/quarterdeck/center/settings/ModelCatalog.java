package dev.quarterdeck.center.settings;

import dev.quarterdeck.api.ProblemException;

/** Where the gateway finds the models that the user has set up. */
public interface ModelCatalog {

    /**
     * The settings as they are now. Every model names a listed provider, and every assignment a listed model.
     *
     * @throws ProblemException if settings.json cannot be used, naming the line or the key
     */
    ModelSettings models();

    /** Whether the demo's script stands in for the user's models at present. */
    default boolean isScripted() {
        return false;
    }
}
