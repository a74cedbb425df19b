package dev.quarterdeck.center.run;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.log.Appender;
import dev.quarterdeck.center.log.Draft;
import dev.quarterdeck.center.log.Entry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps of one pass of an agent: those that the log already holds, and the way to add more. */
final class Journal {

    /** A step that has begun, with what an earlier life of the server recorded of it. */
    record Step(String name, List<Entry> recorded) {

        Optional<Entry> entry(Class<?> type) {
            return recorded.stream().filter(entry -> entry.is(type)).findFirst();
        }

        <T> Optional<T> find(Class<T> type) {
            return entry(type).map(entry -> entry.as(type));
        }
    }

    private final Run run;
    private final RunThreads threads;
    private final Appender appender;
    private final Map<String, List<Entry>> recorded;
    private final Set<String> begun = ConcurrentHashMap.newKeySet();
    private volatile @Nullable ProblemException divergence;

    Journal(Run run, RunThreads threads, Appender appender, List<Entry> steps) {
        this.run = run;
        this.threads = threads;
        this.appender = appender;
        this.recorded = steps.stream().collect(Collectors.groupingBy(entry -> requireNonNull(entry.step())));
    }

    Run run() {
        return run;
    }

    RunThreads threads() {
        return threads;
    }

    Appender appender() {
        return appender;
    }

    /** Whether an earlier life of the server began this step. */
    boolean has(String name) {
        return recorded.containsKey(name);
    }

    /** Whether the pass has begun no other step than this. */
    boolean isFirst(Step step) {
        return begun.equals(Set.of(step.name()));
    }

    /** Claims a step's name, and checks that whatever the log has under it is of the given record types. */
    Step begin(String name, Class<?>... recordTypes) {
        threads.throwIfStopped();
        ProblemException diverged = divergence;
        if (diverged != null) {
            throw diverged;
        }
        if (!begun.add(name)) {
            throw new IllegalStateException("The step name '" + name + "' is used twice in one run");
        }
        List<Entry> entries = recorded.getOrDefault(name, List.of());
        if (!entries.stream().allMatch(entry -> Stream.of(recordTypes).anyMatch(entry::is))) {
            throw diverge("its step '" + name + "' is now of another kind");
        }
        return new Step(name, entries);
    }

    /** Records a step's start or outcome without waiting. It works after a stop, for steps that are winding down. */
    void record(Step step, Object record) {
        appender.append(Draft.of(step.name(), record));
    }

    /** Fails every later step too, so that an agent which catches the problem cannot act on a wrong past. */
    ProblemException diverge(String how) {
        var problem =
                ProblemException.conflict("This run cannot resume after the restart, because its agent has changed: "
                        + how + ". Send a message to go on from here.");
        divergence = problem;
        return problem;
    }

    Optional<ProblemException> divergence() {
        return Optional.ofNullable(divergence);
    }
}
