package dev.quarterdeck.center.export;

import dev.quarterdeck.center.session.Session;
import java.util.List;

/**
 * A session that was imported or duplicated.
 *
 * @param notes sentences for the user on how it differs from its source
 */
record Arrival(Session session, List<String> notes) {}
