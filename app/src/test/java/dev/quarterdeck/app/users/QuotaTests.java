package dev.quarterdeck.app.users;

import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.testkit.TestServer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.jdbc.core.simple.JdbcClient;

@Timeout(300)
class QuotaTests {

    private static final SetClock CLOCK = new SetClock();
    private static final Member ADMINISTRATOR = Member.administratorOfNewServer(CLOCK);
    private static final TestServer SERVER = ADMINISTRATOR.server();
    private static final Map<String, String> DAILY = Map.of("instruction", "Report", "cron", "0 6 * * *");

    private static final class SetClock extends Clock {

        private volatile Instant now = Instant.parse("2031-01-15T12:00:00Z");

        void pass(Duration time) {
            now = now.plus(time);
        }

        @Override
        public Instant instant() {
            return now;
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return Clock.fixed(now, zone);
        }
    }

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @Test
    void runsAtOnceAreLimitedHoweverTheyBegin() {
        Member user = limited("hasty", Map.of("runs", 1));
        String busy = user.newSession();
        String waiting = user.newSession();
        String schedule =
                "/api/schedules/" + user.send("POST", "/api/schedules", DAILY).created();
        SERVER.script(say("Begun").thenHang());
        user.say(busy, "One").expect(202);
        user.await(busy, "content");

        assertThat(user.say(waiting, "Two").problem(429)).contains("limit of runs at once is 1");
        user.send("POST", busy + "/tabs/main/calls/1/fork", Map.of()).expect(429);
        user.send("POST", "/api/chat", Map.of("instruction", "Two")).expect(429);
        user.send("POST", schedule + "/run", null).expect(429);
        assertThat(user.get("/api/sessions").expect(200).path("total").asInt()).isEqualTo(2);
        assertThat(user.get(busy + "/tabs").expect(200).path("tabs")).hasSize(1);
        user.say(busy, "A message to the run under way begins none").expect(202);

        user.send("POST", busy + "/tabs/main/stop", null).expect(202);
        user.await(busy, "done");
        SERVER.script(say("Room again"));
        assertThat(user.ask(waiting, "Two")).contains("Room again");
        user.send("DELETE", schedule, null).expect(204);
    }

    @Test
    void spendingOutlivesItsSessionStopsARunAndStartsAgainWithThePeriod() {
        Member user = limited("lavish", Map.of("tokens", 300, "period", "day"));
        String first = user.newSession();
        SERVER.script(say("One"));
        user.ask(first, "Go");
        user.send("DELETE", first + "?permanent=true", null).expect(204);
        assertThat(user.get("/api/quotas/own").expect(200).path("tokens").asInt())
                .isEqualTo(120);

        String second = user.newSession();
        SERVER.script(call("list_files", Map.of()), call("list_files", Map.of()), say("Past the limit"));
        assertThat(user.ask(second, "Go"))
                .contains("You have used 360 of your 300 tokens for this day")
                .doesNotContain("Past the limit");
        assertThat(user.say(second, "More").problem(429)).contains("starts again on 2031-");

        CLOCK.pass(Duration.ofDays(1));
        SERVER.script(say("A new day"));
        assertThat(user.ask(second, "More")).contains("A new day");
    }

    @Test
    void costIsLimitedAndAModelWithoutAPriceIsNoWayRound() {
        ADMINISTRATOR.changeSettings(Map.of(
                "models",
                List.of(Map.of(
                        "name", "scripted", "provider", "scripted", "model_id", "scripted", "input_price", 10_000))));
        Member user = limited("costly", Map.of("cost", 0.5));
        String unlisted = "/api/sessions/"
                + user.send("POST", "/api/sessions", Map.of("model", "dearest")).created();
        SERVER.script(say("Paid"));

        assertThat(user.ask(unlisted, "Go")).contains("has no price");
        assertThat(user.ask(user.newSession(), "Go")).contains("Paid");
        assertThat(user.say(user.newSession(), "Go").problem(429)).contains("$1.00 of your $0.50 for this month");
    }

    @Test
    void aScheduleRunsAsItsUserAndNotWhileTheyAreDisabled() {
        Member user = ADMINISTRATOR.addUser("regular");
        Member absent = ADMINISTRATOR.addUser("absent");
        String skipped = "/api/schedules/"
                + absent.send("POST", "/api/schedules", Map.of("instruction", "Early", "cron", "0 5 * * *"))
                        .created();
        String fired =
                "/api/schedules/" + user.send("POST", "/api/schedules", DAILY).created();
        ADMINISTRATOR
                .send("PUT", "/api/users/" + absent.id(), Map.of("status", "disabled"))
                .expect(200);
        SERVER.script(say("Reported"));
        Stream<String> notices = user.stream("/api/events");

        CLOCK.pass(Duration.ofDays(1));
        // Any change to a schedule has the timer look at the clock.
        String paused = "/api/schedules/"
                + user.send(
                                "POST",
                                "/api/schedules",
                                Map.of("instruction", "Never", "cron", "0 6 * * *", "paused", true))
                        .created();
        Member.readUntil(notices, line -> line.contains("run_ended"));

        assertThat(user.get("/api/sessions").expect(200).path("total").asInt()).isEqualTo(1);
        assertThat(user.get("/api/quotas/own").expect(200).path("tokens").asInt())
                .isEqualTo(120);
        ADMINISTRATOR
                .send("PUT", "/api/users/" + absent.id(), Map.of("status", "active"))
                .expect(200);
        assertThat(absent.get(skipped + "/history").text()).contains("The account was disabled.");
        user.send("DELETE", fired, null).expect(204);
        user.send("DELETE", paused, null).expect(204);
        absent.send("DELETE", skipped, null).expect(204);
    }

    @Test
    void withOneUserTheSchedulesOfFormerUsersSkip() {
        var clock = new SetClock();
        var routes = new RegisteredRoutes();
        try (TestServer server = TestServer.start(clock, routes)) {
            var owner = new Member(server, "", "");
            String early = owner.send("POST", "/api/schedules", Map.of("instruction", "Early", "cron", "0 5 * * *"))
                    .created();
            owner.send("POST", "/api/schedules", DAILY).created();
            JdbcClient sql = routes.context().getBean(JdbcClient.class);
            sql.sql("INSERT INTO accounts (id, name, folded_name, administrator, status, created_at)"
                            + " VALUES ('former', 'former', 'former', 0, 'ACTIVE', 0)")
                    .update();
            sql.sql("UPDATE schedules SET user_name = 'former' WHERE id = ?")
                    .param(early)
                    .update();
            server.script(say("Reported"));
            Stream<String> notices = owner.stream("/api/events");

            clock.pass(Duration.ofDays(1));
            owner.send("POST", "/api/schedules", Map.of("instruction", "Wake", "cron", "0 6 * * *", "paused", true))
                    .created();
            Member.readUntil(notices, line -> line.contains("run_ended"));

            assertThat(sql.sql("SELECT cause FROM schedule_firings WHERE schedule_id = ?")
                            .param(early)
                            .query(String.class)
                            .list())
                    .containsExactly("The server ran without --multi-user.");
        }
    }

    @Test
    void uploadsImportsAndDuplicatesNeedRoomAndTheTrashHoldsOn() {
        Member user = limited("hoarder", Map.of("disk_mb", 1));
        String session = user.newSession();
        String most = "x".repeat(600_000);
        user.upload(session + "/files", "a.txt", most).expect(201);

        assertThat(user.upload(session + "/folder/upload", "b.txt", most).problem(507))
                .contains("your limit is 1 MB");
        user.send("POST", session + "/duplicate", null).expect(507);
        String export = user.get(session + "/export").text();
        user.send("DELETE", session, null).expect(204);
        user.send("POST", "/api/sessions/import", "application/json", export).expect(507);

        user.send("DELETE", "/api/trash", null).expect(204);
        user.send("POST", "/api/sessions/import", "application/json", export).expect(201);
        assertThat(user.get("/api/sessions").expect(200).path("total").asInt()).isEqualTo(1);
        assertThat(user.get("/api/quotas/own").expect(200).path("disk_bytes").asInt())
                .isBetween(600_000, 700_000);
    }

    @Test
    void codeRunsOnlyIsolatedAndIsStoppedWhenItFillsTheQuota() {
        Member user = limited("coder", Map.of("disk_mb", 2));
        String session = user.newSession();
        ADMINISTRATOR.changeSettings(Map.of("sandbox", Map.of("type", "process")));
        assertThat(execute(user, session, "print(1)")).contains("Code without isolation is off");
        assertThat(ADMINISTRATOR
                        .get("/api/sandbox")
                        .expect(200)
                        .path("available")
                        .asBoolean())
                .isFalse();

        ADMINISTRATOR.changeSettings(Map.of("sandbox", Map.of("type", "auto")));
        assertThat(execute(
                        user, session, "import time\nopen('data/big', 'wb').write(bytes(3_000_000))\ntime.sleep(200)"))
                .contains("The cell was stopped", "your limit is 2 MB");
        assertThat(execute(user, session, "print(1)")).contains("Code was not run", "your limit is 2 MB");
    }

    @Test
    void defaultsHoldUntilAUserHasLimitsOfTheirOwn() {
        Member user = limited("ordinary", Map.of("runs", 2));
        Object standard = ADMINISTRATOR.get("/api/quotas").expect(200).path("defaults");
        assertThat(ADMINISTRATOR
                        .send("PUT", "/api/quotas/defaults", Map.of("tokens", -1))
                        .problem(400))
                .contains("tokens must be 0 or more");
        assertThat(ADMINISTRATOR
                        .send("PUT", "/api/quotas/defaults", Map.of("disk", 1))
                        .problem(400))
                .contains("no field disk");
        ADMINISTRATOR.send("PUT", "/api/quotas/users/nobody", Map.of()).expect(404);
        ADMINISTRATOR.send("PUT", "/api/quotas/defaults", Map.of("runs", 5)).expect(200);

        assertThat(user.get("/api/quotas/own").expect(200).at("/limits/runs").asInt())
                .isEqualTo(2);
        ADMINISTRATOR.send("DELETE", "/api/quotas/users/" + user.id(), null).expect(204);
        assertThat(user.get("/api/quotas/own").expect(200).at("/limits/runs").asInt())
                .isEqualTo(5);
        assertThat(ADMINISTRATOR
                        .get("/api/quotas/own")
                        .expect(200)
                        .at("/limits/runs")
                        .isNull())
                .isTrue();
        ADMINISTRATOR.send("PUT", "/api/quotas/defaults", standard).expect(200);
    }

    private static Member limited(String name, Map<String, ?> limits) {
        Member user = ADMINISTRATOR.addUser(name);
        ADMINISTRATOR.send("PUT", "/api/quotas/users/" + name, limits).expect(200);
        return user;
    }

    private static String execute(Member user, String session, String code) {
        return user.send("POST", session + "/kernel/execute", Map.of("code", code))
                .expect(200)
                .path("error")
                .asString("");
    }
}
