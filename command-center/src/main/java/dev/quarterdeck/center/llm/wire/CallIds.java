package dev.quarterdeck.center.llm.wire;

import dev.quarterdeck.center.store.Ids;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Tool call ids of nine letters or digits, the only form that every provider accepts. */
public final class CallIds {

    private static final int LENGTH = 9;
    private static final Pattern PORTABLE = Pattern.compile("[a-zA-Z0-9]{" + LENGTH + "}");

    private final Set<String> used = new HashSet<>();

    CallIds() {}

    public static String invent() {
        return Ids.random(LENGTH).substring(0, LENGTH);
    }

    /** Stands for another provider's id. The same history gives the same ids, so that prompt caches still hit. */
    String portable(String id) {
        String candidate = id;
        while (!PORTABLE.matcher(candidate).matches() || !used.add(candidate)) {
            candidate = ProviderState.digest(used.size() + candidate).substring(0, LENGTH);
        }
        return candidate;
    }
}
