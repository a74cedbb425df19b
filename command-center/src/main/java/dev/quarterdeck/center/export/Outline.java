package dev.quarterdeck.center.export;

import static dev.quarterdeck.center.export.ExportFile.quoted;
import static dev.quarterdeck.center.export.ExportFile.require;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.center.run.ImportedRuns;
import dev.quarterdeck.center.session.Tab;
import dev.quarterdeck.center.session.TabStore;
import dev.quarterdeck.center.store.Ids;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An export's session, tabs and runs, checked against each other, and what its events tell about them. */
final class Outline {
    /** Ids go into URLs and event frames as they are. */
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9_-]{1,128}");

    private static final int MAX_LABEL = 200;
    private static final Instant LAST_TIME = Instant.parse("9999-12-31T23:59:59Z");

    /** A run under its new id. Reading the events fills in the rest. */
    static final class NewRun {
        final String id = ImportedRuns.newId();
        final Format.RunItem item;
        final @Nullable NewRun parent;
        final String root;
        final int depth;
        long firstSeq;
        boolean hasMessages;
        boolean ended;

        NewRun(Format.RunItem item, @Nullable NewRun parent) {
            this.item = item;
            this.parent = parent;
            this.root = parent == null ? id : parent.root;
            this.depth = parent == null ? 0 : parent.depth + 1;
        }
    }

    /** A question under its new token. */
    static final class NewQuestion {
        final String token = Ids.random(16);
        final NewRun run;
        final long seq;

        @Nullable
        String closedBy;

        NewQuestion(NewRun run, long seq) {
            this.run = run;
            this.seq = seq;
        }
    }

    final Format.SessionItem session;
    final Map<String, Format.TabItem> tabs = new LinkedHashMap<>();
    /** By their old ids, parents first. */
    final Map<String, NewRun> runs = new LinkedHashMap<>();
    /** By their old tokens. */
    final Map<String, NewQuestion> questions = new HashMap<>();
    /** How each tab's last run ended. */
    final Map<String, RunStatus> outcomes = new HashMap<>();
    /** The seq of each call's {@code debug_call_input}. */
    final Map<Event.CallRef, Long> calls = new HashMap<>();

    Outline(ExportFile file) throws IOException {
        session = file.session(Outline::check);
        file.each(Format.TABS, Format.TabItem.class, this::add);
        if (tabs.isEmpty()) {
            throw ExportFile.refusal("the list tabs is empty");
        }
        file.each(Format.RUNS, Format.RunItem.class, this::add);
    }

    void requireTab(@Nullable String id) {
        if (id != null && !tabs.containsKey(id)) {
            throw ProblemException.invalid("the tab " + quoted(id) + " is unknown");
        }
    }

    NewRun run(String oldId) {
        NewRun run = runs.get(oldId);
        if (run == null) {
            throw ProblemException.invalid("the run " + quoted(oldId) + " is unknown");
        }
        return run;
    }

    /** Children come before their parents, the order in which a stop ends them. */
    List<NewRun> unfinished() {
        return runs.values().stream().filter(run -> !run.ended).toList().reversed();
    }

    static void requireTime(Instant time) {
        require(!time.isBefore(Instant.EPOCH) && !time.isAfter(LAST_TIME), "a time is before 1970 or after 9999");
    }

    private static void check(Format.SessionItem session) {
        require(ID.matcher(session.id()).matches(), "id is not the id of a session");
        requireLabel("name", session.name());
        requireLabel("model", session.model());
        requireLabel("profile", session.profile());
        requireLabel(
                "project.name",
                session.project() == null ? null : session.project().name());
        requireTime(session.createdAt());
        requireTime(session.updatedAt());
    }

    private static void requireLabel(String field, @Nullable String text) {
        require(
                text == null
                        || (!text.isBlank()
                                && text.length() <= MAX_LABEL
                                && text.chars().noneMatch(Character::isISOControl)),
                field + " must be one line of 1 to " + MAX_LABEL + " characters");
    }

    private void add(Format.TabItem tab) {
        require(tabs.size() < TabStore.MAX_TABS, "the list is over its limit of " + TabStore.MAX_TABS + " tabs");
        require(ID.matcher(tab.agentType()).matches(), "agent_type is not the key of an agent");
        // Tabs that are opened later are named by this rule too, and must not meet their name.
        String expected = tabs.isEmpty() ? Tab.MAIN : tab.agentType() + "-" + tabs.size();
        require(tab.id().equals(expected), "id must be " + quoted(expected) + ", not " + quoted(tab.id()));
        require(tab.title().length() <= MAX_LABEL, "title is longer than " + MAX_LABEL + " characters");
        requireTab(tab.parent());
        requireTab(tab.forkedFrom() == null ? null : tab.forkedFrom().tab());
        tabs.put(tab.id(), tab);
    }

    private void add(Format.RunItem run) {
        require(ID.matcher(run.id()).matches(), "id is not the id of a run");
        requireTab(run.tab());
        var added = new NewRun(run, run.parent() == null ? null : run(run.parent()));
        require(runs.put(run.id(), added) == null, "the run " + quoted(run.id()) + " appears twice");
    }
}
