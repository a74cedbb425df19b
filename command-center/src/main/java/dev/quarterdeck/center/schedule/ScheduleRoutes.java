package dev.quarterdeck.center.schedule;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.http.Requests;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes of the caller's schedules. */
@RestController
@OpenTo(USERS)
@RequestMapping("/api/schedules")
final class ScheduleRoutes {

    record ScheduleList(List<ScheduleView> schedules, long defaultBudgetTokens, double defaultBudgetCost) {}

    record FiringList(List<Firing> history, int total) {}

    record TimesRequest(@Nullable String cron, @Nullable String timeZone) {}

    /** Text that is still being typed is often no expression, so {@code problem} is an answer and not an error. */
    record TimesPreview(
            @Nullable String reading,
            List<Instant> nextTimes,
            @Nullable String problem) {}

    private final Users users;
    private final Schedules schedules;
    private final ScheduleStore store;
    private final Firings firings;
    private final ScheduledRuns runs;
    private final ScheduleTimer timer;

    ScheduleRoutes(
            Users users,
            Schedules schedules,
            ScheduleStore store,
            Firings firings,
            ScheduledRuns runs,
            ScheduleTimer timer) {
        this.users = users;
        this.schedules = schedules;
        this.store = store;
        this.firings = firings;
        this.runs = runs;
        this.timer = timer;
    }

    @GetMapping
    ScheduleList list() {
        return new ScheduleList(
                store.of(users.caller()).stream().map(this::view).toList(),
                Schedules.DEFAULT_BUDGET.tokens(),
                Schedules.DEFAULT_BUDGET.cost());
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    ScheduleView create(@RequestBody ScheduleChange wanted) {
        return view(schedules.create(users.caller(), wanted));
    }

    @PostMapping("/preview")
    TimesPreview preview(@RequestBody TimesRequest request) {
        try {
            Timetable timetable = Timetable.parse(
                    requireNonNullElse(request.cron(), ""),
                    requireNonNullElse(request.timeZone(), Schedules.DEFAULT_ZONE));
            return new TimesPreview(
                    CronReading.of(timetable.cron()),
                    timetable.from(timetable.next(timer.now()), ScheduleView.TIMES_SHOWN),
                    null);
        } catch (ProblemException problem) {
            return new TimesPreview(null, List.of(), problem.getMessage());
        }
    }

    @GetMapping("/{id}")
    ScheduleView get(@PathVariable String id) {
        return view(store.get(users.caller(), id));
    }

    @PutMapping("/{id}")
    ScheduleView update(@PathVariable String id, @RequestBody ScheduleChange change) {
        return view(schedules.update(users.caller(), id, change));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String id) {
        schedules.delete(users.caller(), id);
    }

    @PostMapping("/{id}/run")
    @ResponseStatus(HttpStatus.ACCEPTED)
    Firing runNow(@PathVariable String id) {
        try {
            return runs.runNow(store.get(users.caller(), id), timer.now());
        } finally {
            // This may have overtaken the timer, which then has a due time left to deal with.
            timer.wake();
        }
    }

    @GetMapping("/{id}/history")
    FiringList history(
            @PathVariable String id,
            @RequestParam(defaultValue = "50") int limit,
            @RequestParam(defaultValue = "0") int offset) {
        Requests.requirePage(limit, offset, Firings.KEPT);
        Schedule schedule = store.get(users.caller(), id);
        return new FiringList(firings.page(schedule, limit, offset), firings.count(schedule));
    }

    private ScheduleView view(Schedule schedule) {
        return ScheduleView.of(schedule, firings.lastRun(schedule).orElse(null));
    }
}
