package dev.quarterdeck.app.demo;

import static dev.quarterdeck.scripted.ScriptedReply.say;
import static dev.quarterdeck.scripted.ScriptedReply.think;

import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.scripted.ScriptedRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Plays every agent of the demo. It keeps no state, so a run resumes after a restart as with a real model. */
record DemoScript(Duration perWord) implements Script {

    static final String INSTRUCTION = "Analyse the sales table three ways";

    private static final String LAUNCH = "launch_code_agent";
    private static final Pattern ASKED = Pattern.compile("(?i)\\W*analy[sz]e the sales table (in )?(three|3) ways\\W*");
    private static final String ONLY_SCRIPTED = """
            This is the demo, and I am a script, not a language model. I can follow two instructions, in a \
            session's main tab:

            > %s

            > %s

            To ask anything else, leave the demo (or start Quarterdeck again without `--demo`) and set up a \
            model in Settings. Any OpenAI-compatible endpoint works, a local one too.""".formatted(INSTRUCTION, FerryResearch.INSTRUCTION);

    @Override
    public ScriptedReply reply(ScriptedRequest request) {
        return unpaced(request).withoutUsage().paced(perWord);
    }

    private static ScriptedReply unpaced(ScriptedRequest request) {
        String message = request.userMessages().getLast();
        List<String> results = resultsSinceLastMessage(request);
        if (request.toolNames().contains(LAUNCH) && ASKED.matcher(message).matches()) {
            return results.isEmpty() ? launch() : report(results);
        }
        return Stream.of(Analysis.values())
                .filter(analysis -> analysis.task.equals(message))
                .findFirst()
                .map(analysis -> analysis.reply(results, request.system()))
                .or(() -> FerryResearch.reply(request, !results.isEmpty()))
                .orElse(say(ONLY_SCRIPTED));
    }

    private static List<String> resultsSinceLastMessage(ScriptedRequest request) {
        var results = new ArrayList<String>();
        for (JsonNode message : request.body().path("messages")) {
            String role = message.path("role").asString();
            if (role.equals("user")) {
                results.clear();
            } else if (role.equals("tool")) {
                results.add(message.path("content").asString());
            }
        }
        return results;
    }

    private static ScriptedReply launch() {
        return think("Three views of a sales table tell different things: when it sells, where and what it sells, and"
                        + " at what price. None needs another's result, so three code agents can work side by side.")
                .thenSay("I'll give each view of `data/sales.csv` to a code agent of its own.")
                .thenCalls(Stream.of(Analysis.values())
                        .map(analysis -> new ScriptedReply.Call(
                                LAUNCH, Map.of("task", analysis.task, "task_id", analysis.title)))
                        .toArray(ScriptedReply.Call[]::new));
    }

    private static ScriptedReply report(List<String> results) {
        List<Analysis> analyses = List.of(Analysis.values());
        String sections = IntStream.range(0, Math.min(results.size(), analyses.size()))
                .mapToObj(i -> "### " + analyses.get(i).title + "\n\n" + results.get(i) + "\n\n")
                .collect(Collectors.joining());
        return think("The agents have reported back. I will pass on what each found, as its code printed it.")
                .thenSay(
                        sections + "*The sample table is made up and the model is scripted, but the numbers come from"
                                + " the code in the agents' tabs. Delete `sales.csv`, upload a changed copy and ask again to see them change.*");
    }
}
