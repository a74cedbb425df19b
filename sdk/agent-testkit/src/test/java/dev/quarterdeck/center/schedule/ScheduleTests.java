package dev.quarterdeck.center.schedule;

import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.hang;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.Transcript;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ScheduleTests extends ScheduleRig {

    @Test
    void theTimerStartsASessionAtTheTimeWithItsModelAndProfile() throws InterruptedException {
        var called = new CountDownLatch(1);
        server.model().script(request -> {
            called.countDown();
            return say("Done.");
        });
        String profile = server.request("POST", "/api/profiles", Map.of("name", "Terse", "instructions", "Be terse."))
                .expect(201)
                .path("id")
                .asString();
        now = at("09:00").minusMillis(20);
        String path =
                create(Map.of("name", "Briefing", "time_zone", "europe/paris", "model", "other", "profile", "Terse"));
        assertThat(history(path)).isEmpty();

        now = at("09:00");

        assertThat(called.await(20, TimeUnit.SECONDS)).isTrue();
        Transcript run = finish(path);
        assertThat(run.last(Event.UserMessage.class).content()).isEqualTo("Write the briefing");
        assertThat(server.model().requests().getLast().system()).contains("Be terse.");
        assertThat(server.model().requests().getLast().body().path("model").asString())
                .isEqualTo("other");
        assertThat(server.get(lastSession(path).path()).expect(200).path("name").asString())
                .isEqualTo("Briefing · Jan 7, 10:00");
        assertThat(history(path)).containsExactly("time completed");
        assertThat(nextTime(path)).isEqualTo(at("10:00"));

        server.request("DELETE", lastSession(path).path(), null).expect(204);
        assertThat(lastRun(path).path("session_id").isNull()).isTrue();
        assertThat(lastRun(path).at("/usage/total_tokens").asLong())
                .isPositive()
                .isEqualTo(run.last(Event.Done.class).usage().totalTokens());

        server.request("DELETE", "/api/profiles/" + profile, null).expect(204);
        passTo("10:00");
        assertThat(history(path)).containsExactly("time failed", "time completed");
        assertThat(lastRun(path).path("cause").asString()).contains("could not start", "profile");
        assertThat(nextTime(path)).isEqualTo(at("11:00"));
    }

    @Test
    void theTimerRestsUntilTheNextTimeAndAtMostAMinute() {
        assertThat(timer().fireDue()).isEqualTo(Duration.ofMinutes(1));
        create(Map.of());
        now = at("09:00").minusSeconds(40);
        assertThat(timer().fireDue()).isEqualTo(Duration.ofSeconds(40));
    }

    @Test
    void aRestartRunsMissedTimesOnceAndKeepsTheBudgetOfARunUnderWay() throws InterruptedException {
        var launched = new CountDownLatch(1);
        server.model().script(request -> {
            if (request.userMessages().contains("Delegate")) {
                return call("launch_worker_agent", Map.of("task", "Work", "task_id", "work"));
            }
            launched.countDown();
            return hang();
        });
        String missed = create(Map.of());
        String paused = create(Map.of("paused", true));
        String spender = create(Map.of("instruction", "Delegate", "cron", "@yearly", "budget_tokens", 200));
        server.request("POST", spender + "/run", null).expect(202);
        assertThat(launched.await(20, TimeUnit.SECONDS)).isTrue();

        server.restartAfter(
                () -> {
                    now = at("15:30");
                    // With no result in it, so the launched agent wants another call.
                    server.model().script(request -> say("Done."));
                },
                beans());
        timer().fireDue();

        finish(missed);
        assertThat(history(missed)).containsExactly("catch_up completed");
        assertThat(Instant.parse(lastRun(missed).path("due_at").asString())).isEqualTo(at("09:00"));
        assertThat(nextTime(missed)).isEqualTo(at("16:00"));
        assertThat(history(paused)).isEmpty();
        assertThat(finish(spender).all(Event.Aborted.class)).hasSize(2);
        assertThat(history(spender)).containsExactly("manual aborted");
        assertThat(lastRun(spender).path("cause").asString()).contains("schedule's budget_tokens is 200");
        assertThat(lastSession(spender).ask("Go on").result()).isEqualTo("Done.");
    }

    @Test
    void theTighterOfItsBudgetAndThatInSettingsStopsARun() {
        server.model()
                .script(request -> request.userMessages().contains("Work")
                        ? say("<result>Done.</result>")
                        : call(
                                "launch_worker_agent",
                                Map.of(
                                        "task",
                                        "Work",
                                        "task_id",
                                        "t" + request.toolResults().size())));
        server.useSettings(Map.of(
                "limits", Map.of("budget_cost", 0.25),
                "models",
                        List.of(Map.of(
                                "name", "scripted", "provider", "scripted", "model_id", "m", "input_price", 1000))));
        String tight = create(Map.of("budget_cost", 0.15));
        String loose = create(Map.of());

        passTo("09:00");

        assertThat(finish(tight).last(Event.Aborted.class).content()).contains("schedule's budget_cost is 0.15");
        assertThat(lastRun(tight).at("/usage/cost").asDouble()).isBetween(0.19, 0.21);
        assertThat(finish(loose).last(Event.Aborted.class).content()).contains("limits.budget_cost is 0.25");
    }

    @Test
    void timesAreSkippedWhileThePreviousRunWaitsOrWorks() {
        String path = create(Map.of("agent_type", "asker"));
        passTo("09:00");
        Event.Question question = lastSession(path).await(Event.Question.class);

        passTo("10:00");
        passTo("11:00");

        assertThat(history(path)).containsExactly("time skipped", "time waiting");
        JsonNode skips = server.get(path + "/history").expect(200).at("/history/0");
        assertThat(skips.path("times").asInt()).isEqualTo(2);
        assertThat(skips.path("cause").asString()).contains("waiting for an answer");

        lastSession(path).answer(question, "Tides");
        finish(path);
        server.model().script(request -> hang());
        change(path, Map.of("agent_type", "worker"));
        passTo("12:00");
        assertThat(server.request("POST", path + "/run", null).problem(409)).contains("still going");
        lastSession(path).stop("main");
        finish(path);
        assertThat(history(path)).containsExactly("time aborted", "time skipped", "time completed");
    }

    @Test
    void pausingCatchesNothingUpAndRunNowLeavesTheTimesAlone() {
        String path = create(Map.of());
        change(path, Map.of("paused", true));
        passTo("12:30");
        server.request("POST", path + "/run", null).expect(202);
        finish(path);
        assertThat(change(path, Map.of("name", "Renamed")).path("paused").asBoolean())
                .isTrue();

        change(path, Map.of("paused", false));
        passTo("12:31");

        assertThat(history(path)).containsExactly("manual completed");
        assertThat(nextTime(path)).isEqualTo(at("13:00"));
        change(path, Map.of("time_zone", "Asia/Kathmandu"));
        assertThat(nextTime(path)).isEqualTo(at("13:15"));
    }

    @Test
    void ofManyNodesThatReadADueScheduleOneFiresIt() throws Exception {
        String path = create(Map.of());
        Schedule read = stored();
        long before = sessionCount();
        ScheduledRuns runs = context.getBean(ScheduledRuns.class);

        try (var nodes = Executors.newVirtualThreadPerTaskExecutor()) {
            var firing = Executors.callable(() -> runs.fireDue(read, at("09:00")));
            for (var outcome :
                    nodes.invokeAll(Stream.generate(() -> firing).limit(8).toList())) {
                outcome.get();
            }
        }
        finish(path);
        // A node so slow that the run is over, and only the version stands in its way.
        runs.fireDue(read, at("09:00"));

        assertThat(history(path)).containsExactly("time completed");
        assertThat(sessionCount()).isEqualTo(before + 1);
        Path folders = lastSession(path).folder().getParent();
        try (Stream<Path> all = Files.list(folders)) {
            assertThat(all.filter(folder -> folder.getFileName().toString().matches("\\d{8}_.*"))
                            .count())
                    .isEqualTo(before + 1);
        }
    }

    @Test
    void aFiringThatIsCutOffAtAnyWriteLeavesNothingAndIsStillDue() {
        String path = create(Map.of());
        Schedule read = stored();
        long before = sessionCount();
        boolean embedded = TestDeployments.optionsOf(server).deployment().databaseUrl() == null;
        if (!embedded) {
            sql().sql("CREATE FUNCTION cut() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'cut off'; END $$")
                    .update();
        }
        String action =
                embedded ? " BEGIN SELECT RAISE(ABORT, 'cut off'); END" : " FOR EACH ROW EXECUTE FUNCTION cut()";
        for (String write : List.of(
                "INSERT ON tabs",
                "UPDATE ON schedules",
                "INSERT ON runs",
                "INSERT ON events",
                "INSERT ON schedule_firings")) {
            sql().sql("CREATE TRIGGER cut BEFORE " + write + action).update();
            try {
                assertThatThrownBy(() -> context.getBean(ScheduledRuns.class).fireDue(read, at("09:00")))
                        .hasMessageContaining("cut off");
            } finally {
                sql().sql("DROP TRIGGER cut" + (embedded ? "" : write.substring(write.indexOf(" ON "))))
                        .update();
            }
            assertThat(stored()).as(write).isEqualTo(read);
            assertThat(sessionCount()).as(write).isEqualTo(before);
        }

        passTo("09:01");

        finish(path);
        assertThat(history(path)).containsExactly("time completed");
    }

    @Test
    void theHistoryKeepsItsNewestEntries() {
        String path = create(Map.of());
        sql().sql("UPDATE schedules SET agent_type = 'removed'").update();
        for (int i = 0; i <= Firings.KEPT; i++) {
            Schedule read = stored();
            context.getBean(ScheduledRuns.class).fireDue(read, read.nextAt());
        }

        JsonNode oldest =
                server.get(path + "/history?offset=" + (Firings.KEPT - 1)).expect(200);
        assertThat(oldest.path("total").asInt()).isEqualTo(Firings.KEPT);
        assertThat(Instant.parse(oldest.at("/history/0/due_at").asString())).isEqualTo(at("10:00"));
        assertThat(oldest.at("/history/0/cause").asString()).contains("no agent 'removed'");
        assertThat(change(path, Map.of("paused", true)).path("next_times")).isEmpty();
    }

    @Test
    void anotherUsersScheduleIsNotFound() {
        String path = create(Map.of());
        sql().sql("UPDATE schedules SET user_name = 'other'").update();

        assertThat(server.get(ALL).expect(200).path("schedules")).isEmpty();
        assertThat(List.of(
                        server.get(path),
                        server.get(path + "/history"),
                        server.request("PUT", path, Map.of("paused", true)),
                        server.request("POST", path + "/run", null),
                        server.request("DELETE", path, null)))
                .allMatch(reply -> reply.status() == 404);
    }

    @Test
    void badInputIsRefusedWithItsCauseAndChangesNothing() {
        assertThat(post(Map.of("instruction", " ")).problem(400)).contains("instruction");
        assertThat(post(Map.of("instruction", "x".repeat(50_001))).problem(413)).contains("50000");
        assertThat(post(Map.of("time_zone", "Mars/Olympus")).problem(400)).contains("time zone");
        assertThat(post(Map.of("agent_type", "nobody")).problem(400)).contains("no agent");
        assertThat(post(Map.of("profile", "nobody")).problem(400)).contains("profile");
        assertThat(post(Map.of("budget_tokens", 0)).problem(400)).contains("budget_tokens");
        assertThat(post(Map.of("budget_cost", -1)).problem(400)).contains("budget_cost");
        String path = create(Map.of());
        JsonNode saved = server.get(path).expect(200);
        assertThat(server.request("PUT", path, Map.of("name", "New", "cron", "* * * * *"))
                        .problem(400))
                .contains("60 times");
        assertThat(server.get(path).expect(200)).isEqualTo(saved);
        assertThat(saved.path("budget_tokens").asLong()).isEqualTo(500_000);

        for (int i = 1; i < 100; i++) {
            create(Map.of());
        }
        assertThat(post(Map.of()).problem(409)).contains("100 schedules");
    }
}
