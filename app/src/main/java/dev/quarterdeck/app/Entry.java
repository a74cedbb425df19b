package dev.quarterdeck.app;

import java.util.Optional;

/**
 * Where the executable jar begins. It alone is compiled for Java 17, the oldest that Spring Boot's launcher runs on, so
 * that such a Java gets a remedy in place of a stack trace about class file versions.
 */
public final class Entry {

    private static final int OLDEST_JAVA = 21;

    private Entry() {}

    public static void main(String[] arguments) {
        Optional<String> refusal = refusalOf(Runtime.version().feature(), System.getProperty("java.home"));
        if (refusal.isPresent()) {
            System.err.println(refusal.get());
            System.exit(1);
        }
        // Java asks the user database, which has no usable home for a service account or a container's user.
        String home = System.getenv("HOME");
        if (home != null && home.startsWith("/")) {
            System.setProperty("user.home", home);
        }
        Main.main(arguments);
    }

    static Optional<String> refusalOf(int version, String javaHome) {
        if (version >= OLDEST_JAVA) {
            return Optional.empty();
        }
        return Optional.of(
                ("Quarterdeck needs Java %d or newer, and %s is Java %d. Install a newer one, for example from"
                                + " https://adoptium.net, and start the jar with its bin/java.")
                        .formatted(OLDEST_JAVA, javaHome, version));
    }
}
