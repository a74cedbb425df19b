package dev.quarterdeck.center.schedule;

import static dev.quarterdeck.scripted.ScriptedReply.say;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.RunContext;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.testkit.Transcript;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** A real server whose clock the test sets, and ways to drive its schedules. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ScheduleRig {

    static final String ALL = "/api/schedules";
    private static final String DAY = "2030-01-07T";

    volatile Instant now = at("08:10");
    volatile ApplicationContext context;
    TestServer server;

    private record Asker(String key, String label, String capabilities, String systemPrompt) implements Agent {
        Asker(String key) {
            this(key, key, "Asks.", "You ask.");
        }

        @Override
        public String run(RunContext run) {
            return run.ask("topic", "Which topic?").orElseThrow();
        }
    }

    private final class Started implements ApplicationListener<ApplicationReadyEvent> {
        @Override
        public void onApplicationEvent(ApplicationReadyEvent event) {
            context = event.getApplicationContext();
        }
    }

    TestServer start(Object... beans) {
        return TestServer.start(beans);
    }

    @BeforeAll
    void startServer() {
        server = start(beans());
    }

    @BeforeEach
    void reset() {
        now = at("08:10");
        server.model().script(request -> say("Done."));
    }

    @AfterEach
    void deleteSchedules() {
        sql().sql("DELETE FROM schedules").update();
        server.useSettings(Map.of());
        assertThat(server.model().faults()).isEmpty();
    }

    @AfterAll
    void stopServer() {
        server.close();
    }

    Object[] beans() {
        InstantSource source = () -> now;
        return new Object[] {
            source.withZone(ZoneOffset.UTC),
            new Started(),
            new Asker("asker"),
            new Worker("worker", "Worker", "Works.", "You work.")
        };
    }

    private record Worker(String key, String label, String capabilities, String systemPrompt) implements Agent {}

    static Instant at(String time) {
        return Instant.parse(DAY + time + ":00Z");
    }

    void passTo(String time) {
        now = at(time);
        timer().fireDue();
    }

    ScheduleTimer timer() {
        return context.getBean(ScheduleTimer.class);
    }

    JdbcClient sql() {
        return context.getBean(JdbcClient.class);
    }

    Schedule stored() {
        return context.getBean(ScheduleStore.class).of(Users.OWNER).getFirst();
    }

    long sessionCount() {
        return sql().sql("SELECT COUNT(*) FROM sessions").query(Long.class).single();
    }

    HttpReply post(Map<String, ?> fields) {
        var body = new HashMap<String, Object>(Map.of("instruction", "Write the briefing", "cron", "@hourly"));
        body.putAll(fields);
        return server.request("POST", ALL, body);
    }

    String create(Map<String, ?> fields) {
        return ALL + "/" + post(fields).expect(201).path("id").asString();
    }

    JsonNode change(String path, Map<String, ?> fields) {
        return server.request("PUT", path, fields).expect(200);
    }

    Instant nextTime(String path) {
        return Instant.parse(server.get(path).expect(200).at("/next_times/0").asString());
    }

    JsonNode lastRun(String path) {
        return server.get(path).expect(200).path("last_run");
    }

    TestSession lastSession(String path) {
        return server.existingSession(lastRun(path).path("session_id").asString());
    }

    Transcript finish(String path) {
        return lastSession(path)
                .awaitLog(log -> !log.inTab("main").all(Event.Done.class).isEmpty());
    }

    List<String> history(String path) {
        return server.get(path + "/history")
                .expect(200)
                .path("history")
                .valueStream()
                .map(entry -> entry.path("trigger").asString() + " "
                        + entry.path("state").asString())
                .toList();
    }
}
