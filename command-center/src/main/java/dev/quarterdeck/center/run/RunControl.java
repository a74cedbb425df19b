package dev.quarterdeck.center.run;

/** What a step may ask of the engine that runs it. */
interface RunControl {

    /** Starts a run that this one has launched, once it is committed. */
    void start(Run run);

    /** Asks every run in this run's tree of launches to stop. */
    void stopTree(Run member, String reason);
}
