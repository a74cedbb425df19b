package dev.quarterdeck.code;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.internal.SessionHomes.Audience;
import java.util.List;

/** Shows a cell's events in its run, and can end the cell there if the node that ran it no longer will. */
final class WatchedCell implements Audience {
    private final ToolContext run;
    private final StringBuilder output = new StringBuilder();
    private boolean open;

    WatchedCell(ToolContext run) {
        this.run = run;
    }

    @Override
    public void show(Event.Emittable event) {
        switch (event) {
            case Event.CodeStart unused -> open = true;
            case Event.CodeOutput more -> output.append(more.text());
            case Event.Code unused -> open = false;
            default -> {}
        }
        run.show(event);
    }

    /** What it has printed, as far as that was shown live. */
    String output() {
        return output.toString();
    }

    void endIfOpen(String error) {
        if (open) {
            show(new Event.Code(run.callId(), output(), error, List.of(), List.of(), null, true));
        }
    }
}
