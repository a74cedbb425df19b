package dev.quarterdeck.center.session;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.quarterdeck.api.RunStatus;
import org.jspecify.annotations.Nullable;

/** A change that lists and badges care about. It is not stored: a client that connects loads the state afresh. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Notice {

    /** A session was created, changed, cleared, deleted or restored. */
    @JsonTypeName("session")
    record SessionChanged(String sessionId) implements Notice {}

    /** A project was created, changed or deleted. */
    @JsonTypeName("projects")
    record ProjectsChanged() implements Notice {}

    /** A profile was created, changed or deleted. */
    @JsonTypeName("profiles")
    record ProfilesChanged() implements Notice {}

    /** A schedule or its history changed. */
    @JsonTypeName("schedules")
    record SchedulesChanged() implements Notice {}

    /** An agent was added, changed or removed. */
    @JsonTypeName("agents")
    record AgentsChanged() implements Notice {}

    /** A source's tools, or its state, have changed. */
    @JsonTypeName("tools")
    record ToolsChanged() implements Notice {}

    /** A run that no other run launched has ended. */
    @JsonTypeName("run_ended")
    record RunEnded(String sessionId, String tab, String run, RunStatus outcome) implements Notice {}

    /** A tab started, began to wait or ended. */
    @JsonTypeName("status")
    record StatusChanged(
            String sessionId,
            String tab,
            Activity status,
            @Nullable RunStatus outcome) implements Notice {}

    /** A question joined the inbox. */
    @JsonTypeName("question")
    record QuestionAsked(String sessionId, String tab, String token, String kind, String prompt) implements Notice {}

    /** A question left the inbox. */
    @JsonTypeName("question_closed")
    record QuestionEnded(String sessionId, String tab, String token, String action) implements Notice {}
}
