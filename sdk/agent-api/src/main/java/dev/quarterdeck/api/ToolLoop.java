package dev.quarterdeck.api;

import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.api.model.ToolCall;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The loop behind most agents: call the model, run the tools that it asks for, and repeat until it answers.
 *
 * <p>The step names here are stored data. Runs that were unfinished at an upgrade resume by them.
 */
public final class ToolLoop {

    private static final String OPEN = "<result>";
    private static final String CLOSE = "</result>";
    private static final String ASK_FOR_RESULT =
            "Now give your final answer inside <result></result> tags. Only that text is passed on.";

    private static final String ASK_AGAIN = "Your reply was empty. Answer now, or call a tool.";
    private static final int SAME_TURNS = 3;

    private ToolLoop() {}

    /** Continues the run's conversation until the model answers, and returns that answer. */
    public static String run(RunContext run) {
        Conversation conversation = run.conversation();
        var toolTurns = new ArrayList<List<String>>();
        String untaggedAnswer = null;
        boolean wasEmpty = false;
        for (int turn = 1; turn <= run.maxSteps(); turn++) {
            conversation.readInbox("inbox-" + turn);
            Reply reply = conversation.nextReply("reply-" + turn);
            String answer = resultIn(reply.content(), run.launched());
            if (!reply.toolCalls().isEmpty()) {
                List<Message.ToolOutput> outputs = runTools(run, "tool-" + turn, reply.toolCalls());
                conversation.add("outputs-" + turn, outputs);
                toolTurns.add(gist(reply.toolCalls(), outputs));
                refuseToGoInCircles(toolTurns);
                wasEmpty = false;
            } else if (answer.isEmpty()) {
                if (untaggedAnswer != null) {
                    return untaggedAnswer;
                }
                refuseSecondEmpty(wasEmpty, reply);
                wasEmpty = true;
                conversation.add("ask-again-" + turn, List.of(new Message.User(ASK_AGAIN)));
            } else if (!run.launched()
                    || reply.content().contains(OPEN)
                    || untaggedAnswer != null
                    || turn == run.maxSteps()) {
                return answer
                        + (reply.cutShort()
                                ? "\n\n*(The provider cut this answer short: " + reply.finishReason() + ".)*"
                                : "");
            } else {
                untaggedAnswer = answer;
                conversation.add("ask-for-result", List.of(new Message.User(ASK_FOR_RESULT)));
            }
        }
        throw ProblemException.conflict("The agent reached its limit of " + run.maxSteps()
                + " steps. Send a message to let it go on, or raise limits.max_steps in Settings.");
    }

    private static void refuseSecondEmpty(boolean wasEmpty, Reply reply) {
        if (wasEmpty) {
            throw ProblemException.unavailable("The model sent an empty reply twice in a row"
                    + (reply.cutShort() ? ", cut short by its provider (" + reply.finishReason() + ")" : "")
                    + ". Send the message again, raise the model's token limit, or choose another model in Settings.");
        }
    }

    /** A turn without its call ids, which differ every time. */
    private static List<String> gist(List<ToolCall> calls, List<Message.ToolOutput> outputs) {
        return IntStream.range(0, calls.size())
                .boxed()
                .flatMap(i -> Stream.of(
                        calls.get(i).name(),
                        calls.get(i).arguments(),
                        outputs.get(i).content()))
                .toList();
    }

    /** Catches one turn made over and over, and two that alternate. */
    private static void refuseToGoInCircles(List<List<String>> turns) {
        for (int period = 1; period <= 2 && period * SAME_TURNS <= turns.size(); period++) {
            List<List<String>> recent = turns.subList(turns.size() - period * SAME_TURNS, turns.size());
            if (recent.subList(period, recent.size()).equals(recent.subList(0, recent.size() - period))) {
                throw ProblemException.conflict("The agent is going in circles: it called "
                        + recent.getLast().getFirst()
                        + " " + SAME_TURNS
                        + " times with the same arguments and got the same result. Send a message that"
                        + " tells it what to try instead.");
            }
        }
    }

    private static List<Message.ToolOutput> runTools(RunContext run, String name, List<ToolCall> calls) {
        List<ToolResult> results = run.toolCalls(name, calls);
        return IntStream.range(0, calls.size())
                .mapToObj(i -> results.get(i).answering(calls.get(i)))
                .toList();
    }

    /** A launching agent gets only the tagged part. A person has seen the rest stream by, and keeps it. */
    private static String resultIn(String text, boolean taggedPartOnly) {
        if (!taggedPartOnly || !text.contains(OPEN)) {
            return text.replace(OPEN, "").replace(CLOSE, "").strip();
        }
        int start = text.indexOf(OPEN) + OPEN.length();
        int end = text.lastIndexOf(CLOSE);
        return text.substring(start, end < start ? text.length() : end).strip();
    }
}
