package dev.quarterdeck.center.log;

/** Names a tab across sessions, for whatever is kept of its log in memory. */
public record TabKey(String sessionId, String tab) {

    public static TabKey of(Origin origin) {
        return new TabKey(origin.sessionId(), origin.tab());
    }
}
