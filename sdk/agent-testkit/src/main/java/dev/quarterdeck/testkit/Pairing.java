package dev.quarterdeck.testkit;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogQuery;
import dev.quarterdeck.center.log.LogReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Tells which recorded tab and run each one of the replay stands for. A tab's number depends on which launch came first,
 * so a launched tab is known by its parent, its agent and its task id.
 */
final class Pairing {

    private final Recording recording;
    private final LogReader log;
    private final String sessionId;
    private final Masks masks;
    private final Map<String, String> recordedTabs = new ConcurrentHashMap<>(Map.of("main", "main"));
    private final Map<String, Optional<RecordedRun>> recordedRuns = new ConcurrentHashMap<>();

    Pairing(Recording recording, LogReader log, String sessionId, Masks masks) {
        this.recording = recording;
        this.log = log;
        this.sessionId = sessionId;
        this.masks = masks;
    }

    void pairTabs(String live, String recorded) {
        recordedTabs.put(live, recorded);
    }

    Optional<String> liveTab(String recorded) {
        return recordedTabs.entrySet().stream()
                .filter(pair -> pair.getValue().equals(recorded))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Empty if the recording has no such run. */
    Optional<RecordedRun> recordedRun(String liveTab, String liveRun) {
        if (!recordedRuns.containsKey(liveRun)) {
            masks.addRuns(Stream.of(liveRun));
            int position = entries(liveTab, Event.UserMessage.class).stream()
                    .map(entry -> entry.origin().run())
                    .distinct()
                    .toList()
                    .indexOf(liveRun);
            recordedRuns.put(
                    liveRun,
                    recordedTab(liveTab)
                            .flatMap(tab -> recording.runsIn(tab).stream()
                                    .skip(position)
                                    .findFirst()));
        }
        return recordedRuns.getOrDefault(liveRun, Optional.empty());
    }

    private Optional<String> recordedTab(String live) {
        String known = recordedTabs.get(live);
        if (known != null) {
            return Optional.of(known);
        }
        Event.TabOpened opened = entries(live, Event.TabOpened.class).getFirst().as(Event.TabOpened.class);
        String parent = recordedTabs.get(requireNonNullElse(opened.parent(), ""));
        String taskId = requireNonNullElse(opened.taskId(), "");
        List<Recording.Tab> siblings = recording.tabs.values().stream()
                .filter(tab -> tab.parent().equals(parent) && tab.agent().equals(opened.agentType()))
                .toList();
        Optional<String> found = Stream.concat(
                        siblings.stream().filter(tab -> tab.taskId().equals(taskId)),
                        siblings.stream()
                                .filter(tab -> masks.apply(tab.taskId()).equals(masks.apply(taskId))))
                .map(Recording.Tab::id)
                .findFirst();
        found.ifPresent(tab -> pairTabs(live, tab));
        return found;
    }

    private List<Entry> entries(String tab, Class<? extends Event> type) {
        return log.all(LogQuery.of(sessionId).inTab(tab).ofTypes(type));
    }
}
