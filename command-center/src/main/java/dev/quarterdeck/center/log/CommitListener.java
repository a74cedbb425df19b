package dev.quarterdeck.center.log;

import java.util.List;

/** Hears of every entry that this server commits, and of none that another node does. */
public interface CommitListener {

    /** Called on the writer's thread, so it must neither wait nor throw. */
    void committed(List<Entry> entries);
}
