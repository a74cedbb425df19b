package dev.quarterdeck.testkit;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes a regression test of an exported session. The agents run again on the recorded messages, and each request that
 * they make must be the recorded one.
 *
 * <pre>{@code
 * Replay.of(Path.of("src/test/resources/frog.json")).running("rhyme").runOn(server);
 * }</pre>
 *
 * The model, the tools, the user and the values of steps all answer from the recording. A replay is immutable.
 */
public final class Replay {

    private final Path export;
    private final Set<String> running;
    private final List<Pattern> ignored;
    private final int messages;

    private Replay(Path export, Set<String> running, List<Pattern> ignored, int messages) {
        this.export = export;
        this.running = running;
        this.ignored = ignored;
        this.messages = messages;
    }

    /** A replay of a file from "Export as JSON" or {@link TestSession#exportTo}. */
    public static Replay of(Path export) {
        return new Replay(export, Set.of(), List.of(), Integer.MAX_VALUE);
    }

    /** Runs these tools for real, with all their effects, so that a change in their results is found too. */
    public Replay running(String... tools) {
        Set<String> all = Stream.concat(running.stream(), Stream.of(tools)).collect(Collectors.toUnmodifiableSet());
        return new Replay(export, all, ignored, messages);
    }

    /** Lets text differ where it matches this regular expression, in the recording and in the replay. */
    public Replay ignoring(String regex) {
        List<Pattern> all = Stream.concat(ignored.stream(), Stream.of(Pattern.compile(regex)))
                .toList();
        return new Replay(export, running, all, messages);
    }

    /** Replays only so many of the user's messages. One that joined a run under way goes with that run's. */
    public Replay firstMessages(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("A replay needs at least one message, not " + count + ".");
        }
        return new Replay(export, running, ignored, count);
    }

    /**
     * Replays in a new session of this server, and returns that session's log. The server's model settings are changed
     * meanwhile, so replays on one server take turns.
     *
     * @throws AssertionError with the first difference
     * @throws IllegalArgumentException if the file is no export, or holds what cannot be replayed
     */
    public Transcript runOn(TestServer server) {
        server.replayTurn().lock();
        try (var source = ExportedSession.read(export, server)) {
            return new ReplayDriver(server, source, new Recording(source, running, messages), ignored).run();
        } finally {
            server.replayTurn().unlock();
        }
    }
}
