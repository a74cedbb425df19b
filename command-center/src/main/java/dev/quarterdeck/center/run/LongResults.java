package dev.quarterdeck.center.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.center.files.SessionFolders;
import dev.quarterdeck.center.store.Ids;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.springframework.stereotype.Component;

/** Cuts an oversized tool result to its head and tail, and keeps the whole in a file that the model can read. */
@Component
final class LongResults {

    private static final String WHOLE_FILE = "whole_file";

    private final SessionFolders folders;

    LongResults(SessionFolders folders) {
        this.folders = folders;
    }

    ToolResult fit(ToolResult result, ToolContext context) {
        String whole = result.content();
        int maxChars = context.roomFor(whole);
        if (whole.length() <= maxChars || result.details().containsKey(WHOLE_FILE)) {
            return result;
        }
        byte[] bytes = whole.getBytes(UTF_8);
        String folder = folders.isAttached(context.sessionId()) ? ".quarterdeck" : "artifacts";
        // Named by content, so that the same output twice is the same result and the loop guard sees it.
        String path = folder + "/outputs/" + Ids.hash(bytes).substring(0, 12) + ".txt";
        try {
            context.files().write(path, new ByteArrayInputStream(bytes));
            return cut(result, maxChars, " The whole result is in " + path).withDetail(WHOLE_FILE, path);
        } catch (IOException | ProblemException e) {
            return cut(result, maxChars, " They could not be saved: " + e.getMessage());
        }
    }

    private static ToolResult cut(ToolResult result, int maxChars, String note) {
        return new ToolResult(
                Texts.headAndTail(result.content(), maxChars, note),
                result.isError(),
                result.figures(),
                result.details());
    }
}
