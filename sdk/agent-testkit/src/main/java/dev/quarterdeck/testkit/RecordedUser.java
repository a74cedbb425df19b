package dev.quarterdeck.testkit;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.Review;
import dev.quarterdeck.testkit.RecordedRun.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Does what the user did: sends their messages at the same points, and responds to questions as they did. */
final class RecordedUser {

    private final TestServer server;
    private final Stage stage;

    RecordedUser(TestServer server, Stage stage) {
        this.server = server;
        this.stage = stage;
    }

    /** The messages of a run that the user wrote. One with a step is the engine's, made from feedback on an answer. */
    static List<Row> messagesOf(RecordedRun run) {
        return run.rows.stream()
                .filter(row -> row.is(Event.UserMessage.class) && row.step().isEmpty())
                .toList();
    }

    static List<String> attachmentsOf(Row message) {
        return requireNonNullElse(message.as(Event.UserMessage.class).attachments(), List.<Event.Attachment>of())
                .stream()
                .map(Event.Attachment::path)
                .toList();
    }

    /** Returns the id of the run that gets the message. */
    String send(RecordedRun run, Row message) {
        List<String> attachments = attachmentsOf(message);
        attachments.forEach(stage.files()::restoreNamedIn);
        String tab = stage.pairing().liveTab(run.tab).orElseThrow();
        return server.request(
                        "POST",
                        stage.session().path() + "/tabs/" + tab + "/messages",
                        Map.of("message", message.text("content"), "attachments", attachments))
                .expect(202)
                .path("run")
                .asString();
    }

    /** Sends the messages that joined the run and that it read in this step. */
    void beforeInbox(RecordedRun run, String step) {
        stage.take(run.rows, row -> row.isInternal("messages") && row.step().equals(step))
                .ifPresent(reading -> sendQueued(run, reading.seq()));
    }

    /** Sends the messages that came after the run's last look at its inbox, if this is its last step before them. */
    void during(RecordedRun run, Step step) {
        long start = step.start().seq();
        for (Row message : queued(run)) {
            long read = run.rows.stream()
                    .filter(row -> row.is(Event.MessagesRead.class) && row.seq() > message.seq())
                    .mapToLong(Row::seq)
                    .findFirst()
                    .orElse(run.endSeq() + 1);
            boolean readByInbox = run.rows.stream()
                    .filter(row -> row.isInternal("messages") && row.seq() > read)
                    .limit(1)
                    .anyMatch(row -> !row.step().equals("input"));
            boolean isLast = start < read
                    && Stream.of(run.calls, run.tools, run.questions)
                            .flatMap(List::stream)
                            .noneMatch(other ->
                                    other.start().seq() > start && other.start().seq() < read);
            if (isLast && !readByInbox) {
                sendQueued(run, message.seq() + 1);
            }
        }
    }

    /** Responds as the user did, or notes a difference. A rejection is left to {@link Stops}. */
    void hear(RecordedRun run, Event.Question question) {
        Optional<Step> same =
                stage.take(run.questions, each -> compare(each, question).isEmpty());
        if (same.isPresent()) {
            during(run, same.get());
            Optional.ofNullable(same.get().end())
                    .map(end -> end.as(Event.QuestionClosed.class))
                    .filter(closed -> !List.of("reject", "cancelled").contains(closed.action()))
                    .ifPresent(closed -> respond(question, closed));
        } else if (question.permission() != null
                && stage.take(
                                run.rows,
                                row -> row.isInternal("not_asked")
                                        && run.reaches(row)
                                        && !row.step().equals("answer"))
                        .isPresent()) {
            // A standing permission let this pass, and those are neither exported nor given again.
            stage.session().respond(question, Map.of("action", "approve")).expect(202);
        } else {
            stage.take(run.questions, each -> true)
                    .ifPresentOrElse(
                            other -> stage.findings()
                                    .add(
                                            other.start().seq(),
                                            stage.where(run) + ": a question differs "
                                                    + compare(other, question).orElse("")),
                            () -> stage.findings()
                                    .add(
                                            stage.reached(run),
                                            stage.where(run) + ": a question that the recording does not have: "
                                                    + Diffs.excerpt(question.prompt())));
            stage.stop(run);
        }
    }

    Optional<String> compare(Step recorded, Event.Question question) {
        return stage.diff(
                Map.of(
                        "kind",
                        recorded.start().text("kind"),
                        "prompt",
                        recorded.start().text("prompt")),
                Map.of("kind", question.kind(), "prompt", question.prompt()));
    }

    void respond(Event.Question question, Event.QuestionClosed closed) {
        var response = new HashMap<String, String>();
        response.put(
                "action",
                switch (closed.action()) {
                    case "answer" -> "feedback";
                    case "expired" -> "skip";
                    default -> closed.action();
                });
        if (closed.answer() != null) {
            response.put("message", closed.answer());
        }
        Review review = question.review();
        if (closed.modified() != null && review != null) {
            response.put(
                    switch (review.kind()) {
                        case PLAN -> "modified_plan";
                        case CODE, ERROR -> "modified_code";
                        case ANSWER, TOOL -> "message";
                    },
                    closed.modified());
        }
        HttpReply reply = stage.session().respond(question, response);
        // A difference elsewhere may have ended the run and withdrawn its question.
        if (stage.findings().first().isEmpty()) {
            reply.expect(202);
        }
    }

    private void sendQueued(RecordedRun run, long before) {
        for (Row message : queued(run)) {
            stage.take(List.of(message), each -> each.seq() < before).ifPresent(due -> send(run, due));
        }
    }

    private static List<Row> queued(RecordedRun run) {
        return messagesOf(run).stream().skip(1).toList();
    }
}
