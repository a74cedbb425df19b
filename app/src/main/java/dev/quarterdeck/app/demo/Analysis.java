package dev.quarterdeck.app.demo;

import static dev.quarterdeck.scripted.ScriptedReply.say;
import static dev.quarterdeck.scripted.ScriptedReply.think;

import dev.quarterdeck.api.Resources;
import dev.quarterdeck.scripted.ScriptedReply;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What the scripted model says as one of the code agents. Findings are quoted from its cells' output. */
enum Analysis {
    TREND(
            "Monthly trend",
            "Using data/sales.csv, chart revenue by month and report the best and the worst month.",
            "Single orders are too noisy to show a trend, so I will sum revenue by month. A line with its axis at zero"
                    + " will show the season without making the swings look larger than they are."),
    REGIONS(
            "Regions and products",
            "Using data/sales.csv, compare revenue across regions and products, and report the leader.",
            "There are two categories to compare at once, which suits a grid: regions down, products across, shaded by"
                    + " revenue. Sorting the regions by their total puts the leader on top."),
    DISCOUNTS(
            "Discounts",
            "Using data/sales.csv, find out whether discounted orders are larger, and whether they earn more.",
            "A plain mean of units would mostly reflect which products happened to be discounted. I will compare each"
                    + " order with its own product's mean, for units and for revenue, since more units at a lower"
                    + " price may still earn less.");

    private static final Pattern LOADED = Pattern.compile("(?m)^Loaded .+");
    private static final Pattern FINDING = Pattern.compile("(?m)(?<=^Finding: ).+");
    private static final Pattern FIGURE = Pattern.compile("<figure_\\d+>");
    private static final int ERROR_LINES = 6;

    final String title;
    final String task;
    private final String plan;

    Analysis(String title, String task, String plan) {
        this.title = title;
        this.task = task;
        this.plan = plan;
    }

    /** The next reply, given the outputs of the cells run for this task so far. */
    ScriptedReply reply(List<String> outputs, String systemPrompt) {
        if (outputs.isEmpty()) {
            return run(
                    think("Before computing anything I should see the table: its columns, its size and whether values"
                                    + " are missing. Revenue follows from units, price and discount.")
                            .thenSay("I'll load the table and check it first."),
                    cell("load"));
        }
        String output = outputs.getLast();
        Optional<String> loaded = find(LOADED, output);
        if (outputs.size() == 1 && loaded.isPresent()) {
            return run(
                    think(plan).thenSay(loaded.get() + " Now the analysis and its chart."),
                    style(systemPrompt) + "\n\n" + cell(name().toLowerCase(Locale.ROOT)));
        }
        String result = find(FINDING, output)
                .map(finding -> finding + "\n\n" + find(FIGURE, output).orElse(""))
                .orElseGet(() -> failure(output));
        return say("<result>" + result.strip() + "</result>");
    }

    private static ScriptedReply run(ScriptedReply lead, String code) {
        return lead.thenCall("execute_code", Map.of("code", code));
    }

    private static String failure(String output) {
        List<String> lines = output.strip().lines().toList();
        String end = String.join("\n", lines.subList(Math.max(0, lines.size() - ERROR_LINES), lines.size()));
        return "A cell failed, so there is no finding. Its error:\n\n````text\n" + end + "\n````";
    }

    /** Takes the page's colours from the prompt, as a real model is asked to. */
    private static String style(String systemPrompt) {
        return cell("style")
                .replace("{accent}", colour("main series", systemPrompt, "#2563eb"))
                .replace("{paper}", colour("background", systemPrompt, "#ffffff"))
                .replace("{ink}", colour("titles and labels", systemPrompt, "#1f2937"))
                .replace("{grid}", colour("grid and spines", systemPrompt, "#e5e7eb"));
    }

    private static String colour(String role, String systemPrompt, String otherwise) {
        return find(Pattern.compile("(?<=" + role + " )#\\p{XDigit}{6}\\b"), systemPrompt)
                .orElse(otherwise);
    }

    private static String cell(String name) {
        return Resources.read(Analysis.class, name + ".cell").strip();
    }

    private static Optional<String> find(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(MatchResult::group).findFirst();
    }
}
