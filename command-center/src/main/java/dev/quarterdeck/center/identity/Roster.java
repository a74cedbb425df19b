package dev.quarterdeck.center.identity;

import java.util.List;
import java.util.Optional;

/** Who has an account, for work that serves no request. It reads the database, also within a write. */
public interface Roster {

    /** Disabled users too, in the order of their names. */
    List<Caller> everyone();

    /** Empty if the user is disabled or deleted. */
    Optional<Caller> active(String id);
}
