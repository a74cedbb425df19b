package dev.quarterdeck.tools.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import org.springframework.util.DigestUtils;

/** Makes names that every provider accepts, and that come out the same after a restart. */
final class ToolNames {

    private static final int LONGEST = 64;
    private static final int LONGEST_SERVER = 30;
    private static final int HASH_LENGTH = 6;

    private ToolNames() {}

    /** How the names of a server's tools begin. */
    static String prefix(String server, Collection<String> allServers) {
        return safe(server, allServers, LONGEST_SERVER) + "__";
    }

    static String of(String prefix, String tool, Collection<String> allTools) {
        return prefix + safe(tool, allTools, LONGEST - prefix.length());
    }

    /** A hash is added where cleaning or cutting would make two names alike. A name that is safe stays as it is. */
    private static String safe(String name, Collection<String> siblings, int room) {
        String clean = clean(name);
        boolean ambiguous = !clean.equals(name)
                && (name.chars().anyMatch(character -> character > '~')
                        || siblings.stream()
                                .anyMatch(other ->
                                        !other.equals(name) && clean(other).equals(clean)));
        if (!ambiguous && clean.length() <= room) {
            return clean;
        }
        String hash = DigestUtils.md5DigestAsHex(name.getBytes(UTF_8)).substring(0, HASH_LENGTH);
        return clean.substring(0, Math.min(clean.length(), room - HASH_LENGTH - 1)) + "_" + hash;
    }

    private static String clean(String name) {
        return name.replaceAll("[^A-Za-z0-9_-]", "_");
    }
}
