package dev.quarterdeck.research;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.PromptScope;
import dev.quarterdeck.api.PromptSection;
import dev.quarterdeck.api.Resources;
import dev.quarterdeck.api.RunContext;
import dev.quarterdeck.api.host.Settings;
import dev.quarterdeck.api.host.TextStore;
import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.web.PageReader;
import dev.quarterdeck.web.WebSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.springframework.beans.factory.ObjectProvider;

/**
 * Researches a request in rounds of searching and reading, and writes a report from the quotes that were checked.
 *
 * <p>Step names are made of rounds, query positions and source numbers, none of which depends on which branch finished
 * first. They are stored data: unfinished runs resume by them.
 */
final class ResearchAgent implements Agent {
    private static final String ROLE = Resources.read(ResearchAgent.class, "research.md");

    private final Settings settings;
    private final WebSearch search;
    private final PageReader reader;
    private final TextStore texts;
    private final ObjectProvider<PromptSection> sections;
    private final String role;

    ResearchAgent(
            Settings settings,
            WebSearch search,
            PageReader reader,
            TextStore texts,
            ObjectProvider<PromptSection> sections) {
        this(settings, search, reader, texts, sections, ROLE);
    }

    private ResearchAgent(
            Settings settings,
            WebSearch search,
            PageReader reader,
            TextStore texts,
            ObjectProvider<PromptSection> sections,
            String role) {
        this.role = role;
        this.settings = settings;
        this.search = search;
        this.reader = reader;
        this.texts = texts;
        this.sections = sections;
    }

    @Override
    public String key() {
        return "research";
    }

    @Override
    public String label() {
        return "Research";
    }

    @Override
    public String summary() {
        return "Reads many sources on your question, and writes a report whose quotes are checked.";
    }

    @Override
    public String capabilities() {
        return "Reads many web pages and uploaded documents on a question, and writes a report with citations."
                + " Each quote is checked against its source. Slower and more thorough than a search.";
    }

    @Override
    public String placeholder() {
        return "Ask a question to research";
    }

    @Override
    public String systemPrompt() {
        return role;
    }

    @Override
    public Agent withSystemPrompt(String prompt) {
        return new ResearchAgent(settings, search, reader, texts, sections, prompt);
    }

    @Override
    public OptionalInt stepsVersion() {
        return OptionalInt.of(1);
    }

    @Override
    public String run(RunContext run) {
        ResearchSettings limits =
                run.step("settings", ResearchSettings.class, () -> settings.get(ResearchSettings.SECTION));
        var brief = new Brief(run);
        var model = new Researcher(
                run,
                brief,
                run.step("role", String.class, () -> roleWith(run.profileInstructions())),
                run.step("background", String.class, () -> background(run)));
        var finder = new SourceFinder(run, search, brief, limits);
        var analyst = new SourceAnalyst(run, reader, texts, model, limits.parallelCalls());

        run.emit("planning", new Event.Progress("Planning", 0, 1));
        Researcher.Plan plan = model.plan(finder.documents());
        run.emit("planned", new Event.Custom("research_plan", plan));

        var sources = new ArrayList<Source>();
        List<String> queries = plan.queries();
        for (int round = 1; ; round++) {
            Allowance allowance = Allowance.now(run, "allowance-" + round);
            List<Source> found = finder.find(round, queries, allowance.sources());
            sources.addAll(analyst.study(round, found, plan, allowance));
            brief.readNewMessages("inbox-" + round);
            if (!finder.mayGoOn(round) || Allowance.now(run, "left-" + round).sources() == 0) {
                break;
            }
            run.emit("assessing-" + round, new Event.Progress("Looking for gaps", 0, 1));
            queries = finder.untried(model.followUpQueries(round, plan, finder.tried(), sources));
            if (queries.isEmpty()) {
                break;
            }
        }

        run.emit("writing", new Event.Progress("Writing the report", 0, 1));
        brief.readNewMessages("inbox-last");
        Report written = sources.stream().anyMatch(Source::hasEvidence)
                ? Report.of(model.draftReport(plan, sources), sources)
                : Report.withoutEvidence(sources, finder.problems());
        Report report = written.mentioning(finder.leftOut());
        run.conversation().add("remember", List.of(new Message.Assistant(report.text())));
        run.addDetail("citations", report.citations());
        run.addDetail("unverified", report.unverified());
        return report.text();
    }

    /** What the server adds to other agents' prompts, such as the notes in memory. */
    private String background(RunContext run) {
        var scope = new PromptScope(run.sessionId(), key(), run.files());
        return sections.orderedStream()
                .map(section -> section.text(scope, List.of()).strip())
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n\n"));
    }

    private String roleWith(String instructions) {
        return instructions.isEmpty()
                ? role
                : role + "\n\n# The user's instructions for this session\n\n" + instructions;
    }
}
