package dev.quarterdeck.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.LoggedEvent;
import dev.quarterdeck.api.host.SessionAccess;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A session of a {@link TestServer}, used over HTTP as the page uses it. */
public final class TestSession {

    /** Long enough for a first cell, which may install the Python environment. */
    static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("quarterdeck.testkit.patience-seconds", 300));

    private static final String MAIN = "main";
    private static final String DATA = "data: ";

    private final TestServer server;
    private final String id;

    TestSession(TestServer server, String id) {
        this.server = server;
        this.id = id;
    }

    public String id() {
        return id;
    }

    /** The start of the session's routes. */
    public String path() {
        return "/api/sessions/" + id;
    }

    /** The session's folder on disk. */
    public Path folder() {
        return Path.of(server.get(path()).expect(200).path("workspace_path").asString());
    }

    /** Sends a message to the main tab and returns the events of all tabs from its run's start to its end. */
    public Transcript ask(String message) {
        return awaitEnd(send(message));
    }

    /**
     * Like {@link #ask(String)}, responding to the run's questions in order: with the answer to a plain question, and
     * with an action such as {@code approve} to an approval. Fails the test if the run asks more or fewer.
     */
    public Transcript ask(String message, List<String> responses) {
        Iterator<String> next = responses.iterator();
        Transcript run = awaitEnd(send(message), entry -> {
            if (entry.event() instanceof Event.Question question) {
                if (!next.hasNext()) {
                    stop(MAIN);
                    throw new AssertionError("No response is left for this question: " + question.prompt());
                }
                respond(question, Map.of(question.review() == null ? "answer" : "action", next.next()))
                        .expect(202);
            }
        });
        if (next.hasNext()) {
            throw new AssertionError("The run ended without a question for the response '" + next.next() + "':" + run);
        }
        return run;
    }

    /** Puts a text file in the session's folder, at a path such as {@code data/sales.csv}. */
    public TestSession withFile(String path, String text) {
        try {
            server.bean(SessionAccess.class).files(id).write(path, new ByteArrayInputStream(text.getBytes(UTF_8)));
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Saves the session as "Export as JSON" does, and returns the file. */
    public Path exportTo(Path file) {
        HttpReply export = server.get(path() + "/export");
        if (export.status() != 200) {
            throw new AssertionError("The session cannot be exported: " + export.text());
        }
        try {
            Files.createDirectories(file.toAbsolutePath().resolve("..").normalize());
            return Files.write(file, export.bytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends a message to the main tab and returns its run's id at once. */
    public String send(String message) {
        return send(MAIN, message);
    }

    public String send(String tab, String message) {
        return server.request("POST", path() + "/tabs/" + tab + "/messages", Map.of("message", message))
                .expect(202)
                .path("run")
                .asString();
    }

    public void stop(String tab) {
        server.request("POST", path() + "/tabs/" + tab + "/stop", null).expect(202);
    }

    /** Answers a question without waiting for what follows. */
    public void answer(Event.Question question, String answer) {
        respond(question, Map.of("answer", answer)).expect(202);
    }

    /** Sends any response, such as {@code action: approve}, without waiting for what follows. */
    public HttpReply respond(Event.Question question, Map<String, String> response) {
        return server.request("POST", "/api/respond/" + question.token() + "?wait=false", response);
    }

    /** Waits for a run's end, and returns the events of all tabs from its start. */
    public Transcript awaitEnd(String run) {
        return awaitEnd(run, entry -> {});
    }

    /** Waits for the session's first event of a type. */
    public <E extends Event> E await(Class<E> type) {
        return awaitLog(log -> !log.all(type).isEmpty()).last(type);
    }

    /** Follows the log from its start until a condition holds, and returns it up to there. */
    public Transcript awaitLog(Predicate<Transcript> condition) {
        return read("", entries -> condition.test(new Transcript(entries)));
    }

    /** The whole log as it is now. */
    public Transcript log() {
        return read("?follow=false", null);
    }

    /** Also hands on each of those events as it comes. */
    Transcript awaitEnd(String run, Consumer<LoggedEvent> listener) {
        var sinceStart = new ArrayList<LoggedEvent>();
        read("", entries -> {
            LoggedEvent entry = entries.getLast();
            boolean own = run.equals(entry.run());
            if (own || !sinceStart.isEmpty()) {
                sinceStart.add(entry);
                listener.accept(entry);
            }
            return own && entry.event() instanceof Event.Done;
        });
        return new Transcript(List.copyOf(sinceStart));
    }

    private Transcript read(String query, @Nullable Predicate<List<LoggedEvent>> enough) {
        var entries = new ArrayList<LoggedEvent>();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        HttpResponse<Stream<String>> response = server.exchange(
                HttpRequest.newBuilder(server.uri(path() + "/events" + query)), HttpResponse.BodyHandlers.ofLines());
        try (Stream<String> lines = response.body()) {
            // The server's heartbeats bring the loop round to its deadline when nothing happens.
            for (Iterator<String> next = lines.iterator(); System.nanoTime() - deadline < 0 && next.hasNext(); ) {
                String line = next.next();
                if (line.startsWith(DATA)) {
                    entries.add(Transcript.parseFrame(line.substring(DATA.length())));
                    if (enough != null && enough.test(entries)) {
                        return new Transcript(entries);
                    }
                }
            }
        }
        if (enough != null || response.statusCode() != 200) {
            throw new AssertionError("Waited in vain (status " + response.statusCode() + "). The model's faults: "
                    + server.model().faults() + ". The log:" + new Transcript(entries));
        }
        return new Transcript(entries);
    }
}
