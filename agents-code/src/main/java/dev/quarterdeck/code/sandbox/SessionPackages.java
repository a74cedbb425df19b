package dev.quarterdeck.code.sandbox;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.Resources;
import dev.quarterdeck.api.SessionFiles;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Where a session keeps the packages that were installed for it, and the script that installs them in a sandbox. */
public final class SessionPackages {
    public static final String SCRIPT = Resources.read(SessionPackages.class, "install.py");
    public static final String WHEELS = ".packages/wheels";
    private static final int MAX_WHEELS = 1000;

    private SessionPackages() {}

    /** The script's arguments for installing all wheels, with these ahead of other versions of their projects. */
    public static List<String> installing(List<String> preferred) {
        return Stream.concat(Stream.of("install"), preferred.stream()).toList();
    }

    public static String name(SessionFiles.Entry wheel) {
        return wheel.path().substring(WHEELS.length() + 1);
    }

    /** None if the folder is missing, or is a link. */
    public static List<SessionFiles.Entry> wheels(SessionFiles files) throws IOException {
        try {
            return files.list(WHEELS, MAX_WHEELS);
        } catch (ProblemException noFolder) {
            return List.of();
        }
    }
}
