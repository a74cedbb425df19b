package dev.quarterdeck.center.export;

import dev.quarterdeck.api.ApprovalMode;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.model.Usage;
import dev.quarterdeck.center.session.SessionStatus;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The records of the export format, which docs/sessions.md describes. Files that people keep depend on them, so they
 * change only by gaining optional fields, whatever becomes of the tables.
 */
final class Format {
    static final String NAME = "quarterdeck-session";
    static final int VERSION = 1;

    static final String SESSION = "session";
    static final String TABS = "tabs";
    static final String RUNS = "runs";
    static final String EVENTS = "events";
    static final String CALL_SETUPS = "call_setups";
    static final String CALL_MESSAGES = "call_messages";
    static final String CALLS = "calls";
    static final String TEXTS = "texts";
    static final String FIGURES = "figures";
    static final String FILES = "files";
    static final List<String> LISTS =
            List.of(TABS, RUNS, EVENTS, CALL_SETUPS, CALL_MESSAGES, CALLS, TEXTS, FIGURES, FILES);

    static final long MAX_BYTES = 4L << 30;
    static final long MAX_FILE_BYTES = 2L << 30;
    static final int MAX_FILES = 20_000;
    static final int MAX_EVENTS = 5_000_000;
    /** For the other lists, of whose items an import remembers something. */
    static final int MAX_ITEMS = 200_000;

    /**
     * @param name null if nothing has named it yet
     * @param profile the name of its profile, whose content is not exported
     * @param attached whether it worked in a workspace, whose files are not exported
     */
    record SessionItem(
            String id,
            @Nullable String name,
            SessionStatus status,
            @Nullable String model,
            ApprovalMode hitlMode,
            Instant createdAt,
            Instant updatedAt,
            boolean pinned,
            @Nullable ProjectItem project,
            @Nullable String profile,
            boolean attached) {}

    record ProjectItem(String name, String color) {}

    /** @param readThrough the seq of the last message that its agent has read */
    record TabItem(
            String id,
            String agentType,
            String title,
            @Nullable String parent,
            @Nullable String taskId,
            @Nullable String model,
            Event.@Nullable CallRef forkedFrom,
            long readThrough) {}

    record RunItem(String id, String tab, @Nullable String parent, Usage usage) {}

    record EventItem(
            long seq,
            String tab,
            @Nullable String run,
            String type,
            @Nullable String step,
            Instant time,
            ObjectNode body) {}

    /** @param body the request's body with an empty list of messages */
    record CallSetup(int id, String model, String url, List<String> headerNames, ObjectNode body) {}

    record CallMessage(int id, @Nullable Integer previous, JsonNode message) {}

    record CallItem(
            String tab,
            int callNumber,
            int setup,
            @Nullable Integer firstMessage,
            @Nullable Integer lastMessage) {}

    record TextItem(String sha256, String text) {}

    /** A figure's fields beside its {@code data}. {@code sha256} is null if its content was lost. */
    record FigureItem(String name, String mime, @Nullable String sha256) {}

    /** A file's fields beside its {@code data}. */
    record FileItem(String path, String sha256) {}

    private Format() {}
}
