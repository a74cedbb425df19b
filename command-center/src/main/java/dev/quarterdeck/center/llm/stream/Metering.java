package dev.quarterdeck.center.llm.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.model.Usage;
import dev.quarterdeck.center.llm.wire.WireBody;
import dev.quarterdeck.center.llm.wire.WireMessages;
import dev.quarterdeck.center.settings.ModelSettings;
import tools.jackson.databind.JsonNode;

/** Works out what a call used and cost. */
final class Metering {

    private static final int BYTES_PER_TOKEN = 4;
    private static final int TOKENS_PER_IMAGE = 1000;
    private static final double MILLION = 1e6;

    private long prompt;
    private long completion;
    private long total;

    /** Counts are running totals where they repeat, so the last one stands. */
    void accept(JsonNode chunk) {
        note(chunk.path("choices").path(0).path("usage"));
        chunk.forEachEntry((key, value) -> {
            if (key.startsWith("x_")) {
                note(value.path("usage"));
            }
        });
        note(chunk.path("usage"));
    }

    /** Estimates a count that the provider left out or gave as zero. */
    Usage finish(ModelSettings.Model model, WireBody request, String output) {
        long in = prompt > 0 ? prompt : estimate(request);
        long out = completion > 0 ? completion : estimate(output);
        long all = Math.max(total, in + out);
        // Some providers count reasoning in the total alone, and bill it as output.
        double cost = (in * model.inputPrice() + (all - in) * model.outputPrice()) / MILLION;
        return new Usage(in, out, all, cost, in != prompt || out != completion);
    }

    private void note(JsonNode usage) {
        prompt = count(usage.path("prompt_tokens"), count(usage.path("input_tokens"), prompt));
        completion = count(usage.path("completion_tokens"), count(usage.path("output_tokens"), completion));
        total = count(usage.path("total_tokens"), total);
    }

    private static long count(JsonNode value, long otherwise) {
        int count = value.asInt(0);
        return count > 0 ? count : otherwise;
    }

    /** An image costs by its area, not by the length of its URL. */
    private static long estimate(WireBody request) {
        WireMessages messages = request.messages();
        long bytes = messages.textBytes()
                + request.envelope().path("tools").toString().getBytes(UTF_8).length;
        return Math.ceilDiv(bytes, BYTES_PER_TOKEN) + (long) messages.images() * TOKENS_PER_IMAGE;
    }

    private static long estimate(String text) {
        return Math.ceilDiv(text.getBytes(UTF_8).length, BYTES_PER_TOKEN);
    }
}
