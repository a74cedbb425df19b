package dev.quarterdeck.center.export;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.api.model.Usage;
import dev.quarterdeck.center.call.RequestChains;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.log.Origin;
import dev.quarterdeck.center.run.ImportedRuns;
import dev.quarterdeck.center.session.Activity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Writes the rows of a checked export into a hidden session. */
@Component
final class LogImport {
    private final JdbcClient sql;
    private final LogWriter log;
    private final Arrivals arrivals;
    private final RequestChains requests;
    private final ImportedRuns runs;

    LogImport(JdbcClient sql, LogWriter log, Arrivals arrivals, RequestChains requests, ImportedRuns runs) {
        this.sql = sql;
        this.log = log;
        this.arrivals = arrivals;
        this.requests = requests;
        this.runs = runs;
    }

    /** @param stopReason what ends the runs that were unfinished */
    void write(String id, ExportFile file, Outline outline, EventBodies bodies, String stopReason) throws IOException {
        var batches = new Batches(log);
        int count = 0;
        for (Format.TabItem tab : outline.tabs.values()) {
            int ordinal = count++;
            batches.add(() -> insertTab(id, ordinal, tab, outline.outcomes.get(tab.id())));
        }
        outline.runs.values().forEach(run -> batches.add(() -> insertRun(id, run)));
        file.each(Format.EVENTS, Format.EventItem.class, item -> addEvent(batches, id, item, outline, bodies));
        CallReader.read(
                file,
                outline,
                part -> batches.add(part.body().length(), () -> requests.add(id, part)),
                request -> batches.add(() -> requests.add(id, request)));
        var open = new HashMap<String, List<Outline.NewQuestion>>();
        for (Outline.NewQuestion question : outline.questions.values()) {
            if (question.closedBy == null) {
                open.computeIfAbsent(question.run.id, run -> new ArrayList<>()).add(question);
            } else {
                batches.add(() -> insertQuestion(id, question));
            }
        }
        batches.flush();
        for (Outline.NewRun run : outline.unfinished()) {
            // In one commit, so that the inbox never holds such a question.
            log.write(transaction -> {
                open.getOrDefault(run.id, List.of()).forEach(question -> insertQuestion(id, question));
                runs.stop(transaction, run.id, stopReason);
                return run;
            });
        }
    }

    private void addEvent(Batches batches, String id, Format.EventItem item, Outline outline, EventBodies bodies) {
        Object body = bodies.read(item);
        String json = bodies.rewrite(body, id);
        String run = item.run() == null ? null : outline.run(item.run()).id;
        List<@Nullable Object> row = Arrays.asList(
                id,
                item.seq(),
                item.tab(),
                run,
                item.type(),
                item.step(),
                item.time().toEpochMilli(),
                json);
        batches.add(
                json.length(),
                () -> sql.sql(
                                "INSERT INTO events (session_id, seq, tab, run, type, step, time, body) VALUES (?, ?, ?, ?, ?, ?, ?, ?)")
                        .params(row)
                        .update());
        String said = switch (body) {
            case Event.UserMessage message -> message.content();
            case Event.Result result -> result.content();
            default -> null;
        };
        if (said != null) {
            var entry =
                    new Entry(item.seq(), new Origin(id, item.tab(), run), item.type(), item.step(), item.time(), json);
            batches.add(said.length(), () -> arrivals.noteMessage(entry, said));
        }
    }

    private void insertTab(String id, int ordinal, Format.TabItem tab, @Nullable RunStatus outcome) {
        Event.CallRef fork = tab.forkedFrom();
        sql.sql("INSERT INTO tabs (session_id, id, ordinal, agent_type, title, parent, task_id, model, forked_tab,"
                        + " forked_call, status, outcome, read_through) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")
                .params(Arrays.asList(
                        id,
                        tab.id(),
                        ordinal,
                        tab.agentType(),
                        tab.title(),
                        tab.parent(),
                        tab.taskId(),
                        tab.model(),
                        fork == null ? null : fork.tab(),
                        fork == null ? null : fork.callNumber(),
                        Activity.IDLE.name(),
                        outcome == null ? null : outcome.name(),
                        tab.readThrough()))
                .update();
    }

    /** Every run is stored as ended from the start, so that a restart in the middle of an import resumes none. */
    private void insertRun(String id, Outline.NewRun run) {
        Usage usage = run.item.usage();
        sql.sql(
                        "INSERT INTO runs (id, session_id, tab, parent, root, depth, after_seq, ended, prompt_tokens,"
                                + " completion_tokens, total_tokens, cost, estimated) VALUES (?, ?, ?, ?, ?, ?, ?, TRUE, ?, ?, ?, ?, ?)")
                .params(Arrays.asList(
                        run.id,
                        id,
                        run.item.tab(),
                        run.parent == null ? null : run.parent.id,
                        run.root,
                        run.depth,
                        run.firstSeq - 1,
                        usage.promptTokens(),
                        usage.completionTokens(),
                        usage.totalTokens(),
                        usage.cost(),
                        usage.estimated()))
                .update();
    }

    private void insertQuestion(String id, Outline.NewQuestion question) {
        sql.sql("INSERT INTO questions (token, session_id, run, seq, closed_by) VALUES (?, ?, ?, ?, ?)")
                .params(Arrays.asList(question.token, id, question.run.id, question.seq, question.closedBy))
                .update();
    }
}
