package dev.quarterdeck.center.schedule;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.profile.Profiles;
import dev.quarterdeck.center.registry.AgentRegistry;
import dev.quarterdeck.center.run.Budget;
import dev.quarterdeck.center.session.Titles;
import dev.quarterdeck.center.store.Ids;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Checks and stores what users do to their schedules. */
@Component
final class Schedules {

    static final Budget DEFAULT_BUDGET = new Budget(500_000, 2);
    static final String DEFAULT_ZONE = "UTC";

    private static final int MAX_PER_USER = 100;
    private static final int MAX_INSTRUCTION_CHARS = 50_000;

    /** Leaves room for the time in the names of its sessions. */
    private static final int MAX_NAME_CHARS = 150;

    private static final ScheduleTerms BLANK =
            new ScheduleTerms("", "", "", DEFAULT_ZONE, AgentRegistry.COMMAND, null, null, DEFAULT_BUDGET);

    private final LogWriter log;
    private final ScheduleStore store;
    private final ScheduleTimer timer;
    private final AgentRegistry agents;
    private final Profiles profiles;

    Schedules(LogWriter log, ScheduleStore store, ScheduleTimer timer, AgentRegistry agents, Profiles profiles) {
        this.log = log;
        this.store = store;
        this.timer = timer;
        this.agents = agents;
        this.profiles = profiles;
    }

    Schedule create(String user, ScheduleChange wanted) {
        ScheduleTerms terms = apply(user, BLANK, wanted);
        Instant now = timer.now();
        Instant nextAt =
                Boolean.TRUE.equals(wanted.paused()) ? null : terms.timetable().next(now);
        var schedule = new Schedule("sch_" + Ids.random(8), user, terms, nextAt, 1, now);
        return log.write(transaction -> {
            if (store.of(user).size() >= MAX_PER_USER) {
                throw ProblemException.conflict(
                        "You have " + MAX_PER_USER + " schedules, which is the limit. Delete one first.");
            }
            store.insert(transaction, schedule);
            transaction.afterCommit(timer::wake);
            return schedule;
        });
    }

    Schedule update(String user, String id, ScheduleChange change) {
        while (true) {
            Schedule read = store.get(user, id);
            ScheduleTerms terms = apply(user, read.terms(), change);
            Instant nextAt = requireNonNullElse(change.paused(), read.nextAt() == null) ? null : nextTime(read, terms);
            // Essential, since a schedule must be pausable on a full disk.
            if (log.writeEssential(transaction -> store.replace(transaction, read, terms, nextAt))) {
                timer.wake();
                return store.get(user, id);
            }
        }
    }

    void delete(String user, String id) {
        log.writeEssential(transaction -> store.delete(transaction, user, id));
    }

    /** An edit that leaves the times alone does not lose one that is due. Resuming catches nothing up. */
    private Instant nextTime(Schedule read, ScheduleTerms terms) {
        Instant planned = read.nextAt();
        return planned != null && terms.hasTimesOf(read.terms())
                ? planned
                : terms.timetable().next(timer.now());
    }

    /** Only an agent or profile that the change names must exist, so a schedule that has lost one can be paused. */
    private ScheduleTerms apply(String user, ScheduleTerms old, ScheduleChange change) {
        String instruction = checkedInstruction(requireNonNullElse(change.instruction(), old.instruction()));
        String cron = requireNonNullElse(change.cron(), old.cron()).strip();
        Timetable timetable = Timetable.parse(cron, requireNonNullElse(change.timeZone(), old.timeZone()));
        return new ScheduleTerms(
                nameOf(requireNonNullElse(change.name(), old.name()), instruction),
                instruction,
                cron,
                timetable.zone().getId(),
                change.agentType() == null
                        ? old.agentType()
                        : agents.get(change.agentType()).key(),
                change.model() == null ? old.model() : Titles.given("model", change.model()),
                change.profile() == null ? old.profileId() : profileId(user, change.profile()),
                checkedBudget(
                        requireNonNullElse(change.budgetTokens(), old.budget().tokens()),
                        requireNonNullElse(change.budgetCost(), old.budget().cost())));
    }

    private @Nullable String profileId(String user, String idOrName) {
        return idOrName.isBlank() ? null : profiles.resolve(user, idOrName).id();
    }

    private static String nameOf(String given, String instruction) {
        if (given.length() > MAX_NAME_CHARS) {
            throw ProblemException.invalid("name is longer than " + MAX_NAME_CHARS + " characters. Shorten it.");
        }
        return requireNonNullElse(Titles.given("name", given), Titles.from(instruction));
    }

    private static String checkedInstruction(String instruction) {
        if (instruction.isBlank()) {
            throw ProblemException.invalid("instruction is missing or blank. Say what each run is to do.");
        }
        if (instruction.length() > MAX_INSTRUCTION_CHARS) {
            throw ProblemException.tooLarge("instruction is longer than " + MAX_INSTRUCTION_CHARS
                    + " characters. Shorten it, or move its standing parts to a profile or a skill.");
        }
        return instruction;
    }

    private static Budget checkedBudget(long tokens, double cost) {
        if (tokens < 1) {
            throw ProblemException.invalid("budget_tokens must be 1 or more, not " + tokens + ".");
        }
        if (cost <= 0 || !Double.isFinite(cost)) {
            throw ProblemException.invalid("budget_cost must be a number above 0, not " + cost + ".");
        }
        return new Budget(tokens, cost);
    }
}
