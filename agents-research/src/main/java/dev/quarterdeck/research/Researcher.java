package dev.quarterdeck.research;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.Resources;
import dev.quarterdeck.api.RunContext;
import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.api.model.Tokens;
import dev.quarterdeck.api.model.ToolDefinition;
import dev.quarterdeck.research.quote.QuoteCheck;
import dev.quarterdeck.web.Untrusted;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The model's four tasks in a run. None streams: not even the report is shown before its citations are checked. */
final class Researcher {
    private static final String REPORT = Resources.read(Researcher.class, "report.md");
    private static final int MAX_QUESTIONS = 8;
    private static final int MAX_QUERIES = 12;
    private static final int MAX_FINDINGS = 30;
    private static final int MAX_QUERY_CHARS = 300;
    private static final int MAX_SENTENCE_CHARS = 1_000;
    private static final int SMALLEST_SHARE = 4;

    record Question(String question, List<String> queries) {}

    record Plan(List<Question> questions) {
        /** Every question's first query comes before any second one. */
        List<String> queries() {
            return Turns.take(questions.stream().map(Question::queries).toList())
                    .limit(MAX_QUERIES)
                    .toList();
        }

        String outline() {
            return bullets(questions.stream().map(Question::question).toList());
        }
    }

    /** A finding as the model gave it, not yet checked. */
    record Note(String claim, String quote) {}

    private final RunContext run;
    private final Brief brief;
    private final String role;
    private final String background;
    private final String today;
    private final int window;

    /** The {@code background} is for the plan and the report. It is kept from the calls that read strangers' pages. */
    Researcher(RunContext run, Brief brief, String role, String background) {
        this.role = role;
        this.background = background;
        this.run = run;
        this.brief = brief;
        this.today = run.step(
                "today",
                String.class,
                () -> LocalDate.now(ZoneId.systemDefault()).toString());
        this.window = Allowance.now(run, "window").window();
    }

    /** If the reply is no plan, the request itself is searched for. A call that fails ends the run. */
    Plan plan(List<String> documents) {
        Reply reply = ask(
                "plan",
                Form.PLAN,
                share -> context(share)
                        + request()
                        + section("Uploaded documents", Excerpts.fit(bullets(documents), window / 8)));
        List<Question> questions = Form.PLAN.items(reply, "questions").orElse(List.of()).stream()
                .map(Researcher::question)
                .filter(question -> !question.question().isEmpty())
                .limit(MAX_QUESTIONS)
                .toList();
        String asked = Excerpts.oneLine(brief.request(), MAX_QUERY_CHARS);
        return new Plan(questions.isEmpty() ? List.of(new Question(asked, List.of(asked))) : questions);
    }

    /** Throws a problem if the call fails or its reply cannot be used. */
    List<Note> notes(String step, Plan plan, Source source, String text) {
        Reply reply = ask(
                step,
                Form.FINDINGS,
                share -> request()
                        + section("Sub-questions", plan.outline())
                        + section(
                                "Source",
                                Untrusted.wrap(source.title() + "\n" + source.url() + "\n\n"
                                        + (share == 1 ? text : Excerpts.fit(text, Tokens.in(text) / share)))));
        return Form.FINDINGS
                .items(reply, "findings")
                .orElseThrow(() -> ProblemException.invalid(
                        "The model's reply held no list of findings. The debug panel shows it."))
                .stream()
                .map(item -> new Note(
                        Excerpts.oneLine(Form.text(item.path("claim")), MAX_SENTENCE_CHARS),
                        Form.text(item.path("quote"))))
                .filter(note -> !note.claim().isEmpty() || !note.quote().isEmpty())
                .limit(MAX_FINDINGS)
                .toList();
    }

    /** Empty if the findings suffice, and also if the model cannot say: what there is still makes a report. */
    List<String> followUpQueries(int round, Plan plan, List<String> tried, List<Source> sources) {
        int room = Allowance.now(run, "room-to-assess-" + round).findingsTokens() / 2;
        try {
            Reply reply = ask(
                    "assess-" + round,
                    Form.COVERAGE,
                    share -> request()
                            + section("Sub-questions", plan.outline())
                            + section("Queries tried", bullets(tried))
                            + findings(sources, room / share));
            return Form.COVERAGE
                            .arguments(reply)
                            .anyMatch(arguments -> arguments.path("complete").asBoolean(false))
                    ? List.of()
                    : queries(Form.COVERAGE.items(reply, "follow_up_queries").orElse(List.of()).stream());
        } catch (ProblemException failed) {
            return List.of();
        }
    }

    /** If the model writes none, the findings are listed in its place, so that the reading is not lost. */
    String draftReport(Plan plan, List<Source> sources) {
        int room = Allowance.now(run, "room-to-report").findingsTokens();
        try {
            Reply reply = ask(
                    "report",
                    REPORT,
                    List.of(),
                    share -> context(share)
                            + request()
                            + section("Sub-questions", plan.outline())
                            + findings(sources, room / share));
            String draft = reply.content().replaceAll("</?result>", "").strip();
            if (draft.isEmpty()) {
                return Report.listOfQuotes("Its reply was empty.", sources);
            }
            return reply.cutShort() ? draft + "\n\n*(The provider cut this report short.)*" : draft;
        } catch (ProblemException failed) {
            return Report.listOfQuotes(failed.getMessage(), sources);
        }
    }

    private Reply ask(String step, Form form, IntFunction<String> message) {
        return ask(step, form.instructions(), List.of(form.definition()), message);
    }

    /** The message is given a divisor for its long parts, which doubles each time that the provider finds it too long. */
    private Reply ask(String step, String task, List<ToolDefinition> tools, IntFunction<String> message) {
        var instructions =
                new Message.Instructions(String.join("\n\n", role, task, Untrusted.NOTICE, "Today is " + today + "."));
        for (int share = 1; ; share *= 2) {
            try {
                return run.llmQuietly(
                        step + ":" + share,
                        new ModelRequest(
                                List.of(
                                        instructions,
                                        new Message.User(message.apply(share).strip())),
                                tools));
            } catch (ProblemException problem) {
                if (problem.kind() != ProblemException.Kind.TOO_LARGE || share == SMALLEST_SHARE) {
                    throw problem;
                }
            }
        }
    }

    private String request() {
        List<String> attached = brief.attached().stream()
                .map(path -> Excerpts.oneLine(path, MAX_QUERY_CHARS))
                .toList();
        return section("Request", Excerpts.fit(brief.request(), window / 8))
                + section("Files attached to the request", Excerpts.fit(bullets(attached), window / 16));
    }

    private String context(int share) {
        return (background.isEmpty() ? "" : Excerpts.fit(background, window / 8 / share) + "\n\n")
                + section("Earlier in this conversation", brief.context(window / 6 / share));
    }

    /** Sources take turns, so that when not all findings fit, each source keeps its first ones. */
    private static String findings(List<Source> sources, int tokens) {
        var kept = new TreeMap<Integer, StringBuilder>();
        long room = tokens;
        for (Event.Finding finding :
                Turns.take(sources.stream().map(Source::evidence).toList()).toList()) {
            Source source = sources.get(finding.source() - 1);
            String heading = kept.containsKey(source.number())
                    ? ""
                    : "[" + source.number() + "] " + source.title() + " (" + source.url() + ")\n";
            String entry = heading + "- Claim: " + finding.claim() + "\n  Quote: "
                    + QuoteCheck.withoutMarkup(finding.quote()) + "\n";
            if (kept.isEmpty() || Tokens.in(entry) <= room) {
                room -= Tokens.in(entry);
                kept.computeIfAbsent(source.number(), number -> new StringBuilder())
                        .append(entry);
            }
        }
        return section("Findings", kept.isEmpty() ? "None so far." : Untrusted.wrap(String.join("\n", kept.values())));
    }

    /** A question with no list of queries is searched for as it stands. An empty list means no search. */
    private static Question question(JsonNode item) {
        JsonNode question = item.isString() ? item : item.path("question");
        JsonNode given = item.path("queries");
        return new Question(
                Excerpts.oneLine(Form.text(question), MAX_QUERY_CHARS),
                queries(given.isArray() ? given.valueStream() : Stream.of(given.isString() ? given : question)));
    }

    private static List<String> queries(Stream<JsonNode> items) {
        return items.map(item -> Excerpts.oneLine(Form.text(item), MAX_QUERY_CHARS))
                .filter(query -> !query.isEmpty())
                .limit(MAX_QUERIES)
                .toList();
    }

    private static String section(String title, String body) {
        return body.isEmpty() ? "" : "# " + title + "\n\n" + body + "\n\n";
    }

    private static String bullets(List<String> lines) {
        return lines.stream().map(line -> "- " + line).collect(Collectors.joining("\n"));
    }
}
