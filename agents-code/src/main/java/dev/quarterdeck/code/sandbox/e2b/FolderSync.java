package dev.quarterdeck.code.sandbox.e2b;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.Resources;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.code.sandbox.ScriptAnswer;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a session's folder and its copy in a sandbox alike, by comparing each side with how it was last seen. All that
 * happens here goes through {@link SessionFiles}, which follows no link and stays in the folder.
 */
final class FolderSync {
    private static final int MAX_FILES = 2000;
    private static final long MAX_FILE_BYTES = 200L << 20;
    private static final long MAX_FETCHED_BYTES = 1L << 30;
    private static final String SCRIPT = Resources.read(FolderSync.class, "files.py");

    private record RemoteFile(String path, long size, long changed) {}

    private record Listing(List<RemoteFile> files) {}

    private final Envd envd;
    private final SessionFiles files;
    private final Map<String, SessionFiles.Entry> seenHere = new HashMap<>();
    private final Map<String, RemoteFile> seenThere = new HashMap<>();

    FolderSync(Envd envd, SessionFiles files) {
        this.envd = envd;
        this.files = files;
    }

    /** Brings the sandbox's changes here. */
    void fetch(Consumer<String> warnings) throws IOException, InterruptedException {
        Map<String, RemoteFile> there = listThere(List.of());
        Map<String, SessionFiles.Entry> here = listHere();
        if (there.size() > MAX_FILES || here.size() > MAX_FILES) {
            warnings.accept("Only " + MAX_FILES + " files are copied to and from E2B. Delete some, or archive them.");
        } else {
            deleteWhatIsGone(there.keySet(), here);
        }
        long room = MAX_FETCHED_BYTES;
        for (RemoteFile file : there.values()) {
            if (file.equals(seenThere.get(file.path()))) {
                continue;
            }
            if (file.size() > MAX_FILE_BYTES) {
                warnings.accept(tooLarge(file.path()));
                seenThere.put(file.path(), file);
            } else if (file.size() > room) {
                warnings.accept(file.path() + " is copied later: " + (MAX_FETCHED_BYTES >> 20) + " MB come at a time.");
            } else {
                room -= Math.max(0, file.size());
                fetch(file, here.get(file.path()), warnings);
            }
        }
    }

    /** Takes this side's changes to the sandbox. Call {@link #fetch} first. */
    void send(Consumer<String> warnings) throws IOException, InterruptedException {
        Map<String, SessionFiles.Entry> here = listHere();
        List<String> gone = seenHere.keySet().stream()
                .filter(path -> here.size() <= MAX_FILES && !here.containsKey(path))
                .toList();
        if (!gone.isEmpty()) {
            listThere(gone);
            gone.forEach(seenHere::remove);
            gone.forEach(seenThere::remove);
        }
        var sent = new ArrayList<SessionFiles.Entry>();
        for (SessionFiles.Entry file : here.values()) {
            if (!file.equals(seenHere.get(file.path())) && send(file, warnings)) {
                sent.add(file);
            }
        }
        Map<String, RemoteFile> there = sent.isEmpty() ? Map.of() : listThere(List.of());
        for (SessionFiles.Entry file : sent) {
            seenHere.put(file.path(), file);
            seenThere.compute(file.path(), (path, before) -> there.get(path));
        }
    }

    private boolean send(SessionFiles.Entry file, Consumer<String> warnings) throws InterruptedException {
        if (file.size() > MAX_FILE_BYTES) {
            warnings.accept(tooLarge(file.path()));
            seenHere.put(file.path(), file);
            return false;
        }
        try (InputStream content = files.read(file.path())) {
            envd.upload(file.path(), content);
            return true;
        } catch (IOException | ProblemException e) {
            warnings.accept(file.path() + " was not copied to E2B: " + e.getMessage());
            return false;
        }
    }

    private void fetch(RemoteFile file, SessionFiles.@Nullable Entry present, Consumer<String> warnings)
            throws InterruptedException {
        boolean changedHereToo = present != null && !present.equals(seenHere.get(file.path()));
        String path = changedHereToo ? file.path() + ".from-e2b" : file.path();
        try {
            SessionFiles.Entry written =
                    envd.download(file.path(), content -> files.write(path, new Bounded(content, file.size())));
            if (changedHereToo) {
                warnings.accept(file.path() + " changed on both sides. The sandbox's version is in " + path + ".");
            } else {
                seenHere.put(path, written);
            }
            seenThere.put(file.path(), file);
        } catch (IOException e) {
            warnings.accept(file.path() + " was not copied from E2B: " + e.getMessage());
        } catch (ProblemException refused) {
            warnings.accept("A file was not copied from E2B: " + refused.getMessage());
            if (refused.kind() == ProblemException.Kind.INVALID) {
                seenThere.put(file.path(), file);
            }
        }
    }

    private void deleteWhatIsGone(Set<String> there, Map<String, SessionFiles.Entry> here) throws IOException {
        for (String path : List.copyOf(seenThere.keySet())) {
            if (!there.contains(path)) {
                seenThere.remove(path);
                SessionFiles.Entry present = here.get(path);
                if (present != null && present.equals(seenHere.remove(path))) {
                    files.delete(path);
                }
            }
        }
    }

    private Map<String, SessionFiles.Entry> listHere() throws IOException {
        var here = new TreeMap<String, SessionFiles.Entry>();
        files.list("", MAX_FILES + 1).forEach(file -> here.put(file.path(), file));
        return here;
    }

    private Map<String, RemoteFile> listThere(List<String> removing) throws IOException, InterruptedException {
        List<String> arguments = Stream.concat(Stream.of(Integer.toString(MAX_FILES + 1)), removing.stream())
                .toList();
        Listing listing = ScriptAnswer.parse(envd.run(SCRIPT, arguments), Listing.class);
        var there = new TreeMap<String, RemoteFile>();
        Stream.ofNullable(listing.files())
                .flatMap(List::stream)
                .filter(file -> file != null && file.path() != null && !("/" + file.path()).contains("/."))
                .limit(MAX_FILES + 1)
                .forEach(file -> there.put(file.path(), file));
        return there;
    }

    private static String tooLarge(String path) {
        return path + " is not copied to or from E2B, because it has more than " + (MAX_FILE_BYTES >> 20) + " MB.";
    }

    /** Fails when there is more than was announced. */
    private static final class Bounded extends FilterInputStream {
        private long room;

        Bounded(InputStream content, long size) {
            super(content);
            room = size;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = in.read(buffer, offset, length);
            room -= Math.max(0, count);
            if (room < 0) {
                throw new IOException("it is still being written");
            }
            return count;
        }
    }
}
