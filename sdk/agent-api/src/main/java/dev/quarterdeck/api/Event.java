package dev.quarterdeck.api;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.api.model.Usage;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened in a tab. In the log and on the wire each also has {@code seq}, {@code tab}, {@code run} and
 * {@code time}. Later versions add types, so give a switch over them a default branch.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
public sealed interface Event {

    /** The events that agents and tools send themselves. The server sends all others. */
    sealed interface Emittable extends Event {}

    /** A tab other than {@code main} was opened: by the user, by a launch from {@code parent}, or as a fork. */
    @JsonTypeName("tab_opened")
    record TabOpened(
            String agentType,
            String title,
            @Nullable String parent,
            @Nullable String taskId,
            @Nullable CallRef forkedFrom)
            implements Event {}

    /** The session was cleared: all earlier events, and all tabs but {@code main}, are gone. */
    @JsonTypeName("cleared")
    record Cleared() implements Event {}

    /** One model call of a session. */
    record CallRef(String tab, int callNumber) {}

    /** A file that came with a message. The figure is a copy of it, if it is an image. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Attachment(String path, @Nullable Figure figure) {}

    /** A message for the tab's agent; {@code queued} if a run was under way. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    @JsonTypeName("user_message")
    record UserMessage(
            String content, boolean queued, @Nullable List<Attachment> attachments) implements Event {
        public UserMessage(String content, boolean queued) {
            this(content, queued, null);
        }
    }

    /** The agent has now read the queued messages up to the seq {@code through}. */
    @JsonTypeName("messages_read")
    record MessagesRead(long through) implements Event {}

    /** More of the model's reasoning. */
    @JsonTypeName("thinking")
    record Thinking(String content, int callNumber) implements Event {}

    /** More of the model's answer. */
    @JsonTypeName("content")
    record Content(String content, int callNumber) implements Event {}

    /** A model call began. The event stream adds its {@code messages}, which are stored apart. */
    @JsonTypeName("debug_call_input")
    record DebugCallInput(
            int callNumber, String model, @Nullable Integer contextWindow, int messageCount, boolean inConversation)
            implements Event {}

    /** A reply was received in full. */
    @JsonTypeName("debug_call_output")
    record DebugCallOutput(int callNumber, Reply response, Usage usage, long firstTokenMs, long durationMs)
            implements Event {}

    /** A model call failed for good; {@code overflow} if its request was too long for the model. */
    @JsonTypeName("debug_call_error")
    record DebugCallError(int callNumber, String content, boolean overflow) implements Event {}

    /** A call is made again after {@code delay} seconds. Its text so far is void. */
    @JsonTypeName("retry")
    record Retry(int attempt, int maxAttempts, double delay, String message, int callNumber) implements Event {}

    /** From here on the model sees this summary in place of {@code summarised} messages, then the {@code kept} newest. */
    @JsonTypeName("compaction")
    record Compaction(String summary, int summarised, int kept) implements Event {}

    /** Another agent was given a task, by the tool call {@code callId} if there was one. */
    @JsonTypeName("launch")
    record Launch(
            String agentType,
            String initialMessage,
            String taskId,
            String childTab,
            String childRun,
            @Nullable String callId)
            implements Event {}

    /** A tool call began. {@code args} is empty if the model's arguments were no JSON object. */
    @JsonTypeName("tool_start")
    record ToolStart(String tool, String callId, Map<String, Object> args) implements Event {}

    /** Follows every {@link ToolStart} exactly once. */
    @JsonTypeName("tool_result")
    record ToolEnd(String tool, String callId, ToolResult result) implements Event {}

    /** A cell began. */
    @JsonTypeName("code_start")
    record CodeStart(String callId, String code) implements Emittable {}

    /** More of a running cell's {@code stdout} or {@code stderr}. */
    @JsonTypeName("code_output")
    record CodeOutput(String callId, String stream, String text) implements Emittable {}

    /**
     * A cell ended.
     *
     * @param output all its text, the live output included
     * @param executionCount its place among its kernel's cells, so 1 marks a new kernel; null if it reached none
     * @param cutShort whether a stop, a limit or the kernel's end kept it from coming to an end of its own
     */
    @JsonTypeName("code")
    record Code(
            String callId,
            String output,
            @Nullable String error,
            List<Figure> images,
            List<Display> displays,
            @Nullable Integer executionCount,
            boolean cutShort)
            implements Emittable {}

    /**
     * A rich result of a cell, such as a table in {@code text/html}.
     *
     * @param replaces its plain form as it stands in the cell's output, for a client to leave out; empty if none does
     */
    record Display(String mime, String text, String replaces) {}

    /** Long work has finished {@code done} of {@code total} parts. */
    @JsonTypeName("progress")
    record Progress(String stage, int done, int total) implements Emittable {}

    /**
     * A claim, with the words of a source that were given for it.
     *
     * @param source the source's number in its run, from 1
     * @param verified whether the quote is in the source. It says nothing of the claim
     * @param passage where the quote is in the source's stored text; null unless verified
     */
    @JsonTypeName("finding")
    record Finding(
            int source,
            String url,
            String claim,
            String quote,
            boolean verified,
            @Nullable Passage passage) implements Emittable {}

    /** A stretch of a text, counted in UTF-16 code units, up to but not including {@code end}. */
    record Passage(int start, int end) {}

    /**
     * The run waits for the user.
     *
     * @param kind {@code ask}, or that of the review
     * @param prompt all that a client which shows only text needs
     * @param permission the tool that an approval may allow for longer than this once
     */
    @JsonTypeName("question")
    record Question(
            String token,
            String kind,
            String prompt,
            @Nullable String callId,
            Instant expiresAt,
            @Nullable Review review,
            @Nullable String permission)
            implements Event {}

    /**
     * A question ended.
     *
     * @param action {@code answer}, {@code expired}, {@code cancelled}, {@code reject} or a {@link Decision.Action}
     * @param answer what the user wrote
     * @param modified the user's version of the review's subject
     * @param scope {@code session} or {@code always}, if a standing permission was given
     */
    @JsonTypeName("question_closed")
    record QuestionClosed(
            String token,
            String action,
            @Nullable String answer,
            @Nullable String modified,
            @Nullable String scope) implements Event {}

    /** The agent's whole plan as it now stands; {@code approved} if the user has agreed to its steps. */
    @JsonTypeName("plan")
    record Plan(
            List<PlanStep> steps,
            String rawText,
            int totalSteps,
            int completedSteps,
            @JsonProperty("is_complete") boolean isComplete,
            boolean approved)
            implements Emittable {

        public static Plan of(List<PlanStep> steps, boolean approved) {
            int completed = (int) steps.stream().filter(PlanStep::completed).count();
            return new Plan(
                    List.copyOf(steps),
                    PlanText.write(steps),
                    steps.size(),
                    completed,
                    completed == steps.size(),
                    approved);
        }

        /** Reads a checklist as people type it: a step on each line, with or without a number, bullet or box. */
        public static Plan parse(String text, boolean approved) {
            return of(PlanText.read(text), approved);
        }
    }

    /** One line of a plan, numbered from 1. */
    record PlanStep(int number, String description, boolean completed) {}

    /** A launched agent's result, for its own tab. */
    @JsonTypeName("result_preview")
    record ResultPreview(
            String content,
            List<Figure> figures,
            @JsonAnyGetter @JsonAnySetter Map<String, Object> details) implements Event {}

    /** The run's answer, with the figures that it names and, beside those fields, its {@link RunContext#addDetail details}. */
    @JsonTypeName("result")
    record Result(
            String content,
            List<Figure> figures,
            @JsonAnyGetter @JsonAnySetter Map<String, Object> details) implements Event {}

    /** A plug-in's own event. {@code data} is anything that can be written as JSON. */
    @JsonTypeName("custom")
    record Custom(String name, Object data) implements Emittable {}

    /** The agent failed. */
    @JsonTypeName("error")
    record Failure(String content) implements Event {}

    /** The run was stopped. */
    @JsonTypeName("aborted")
    record Aborted(String content) implements Event {}

    /** The last event of every run. {@code usage} includes the runs that it launched. */
    @JsonTypeName("done")
    record Done(RunStatus status, Usage usage) implements Event {}
}
