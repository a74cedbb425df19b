package dev.quarterdeck.center.run;

import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.internal.Surrogates;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Tells the model which files came with which message, in the system prompt so that the user's words stay as typed. It
 * is made for each call, since a message that is queued during a run may bring files too.
 */
final class AttachedFiles {

    private static final int MAX_FILES = 200;
    private static final int OPENING_CHARS = 60;

    private AttachedFiles() {}

    static String appendTo(String systemPrompt, List<Message> conversation) {
        var lines = new ArrayList<String>();
        int room = MAX_FILES;
        for (Message message : conversation.reversed()) {
            if (room > 0
                    && message instanceof Message.User user
                    && !user.files().isEmpty()) {
                lines.addFirst(line(user, room));
                room -= user.files().size();
            }
        }
        if (lines.isEmpty()) {
            return systemPrompt;
        }
        return (systemPrompt + "\n\n# Attached files\n\nThe user attached these files of the session, oldest first:\n\n"
                        + String.join("\n", lines))
                .stripLeading();
    }

    /** Quoted, so that neither a name nor a message can pass for more of the prompt. */
    private static String line(Message.User user, int room) {
        String text = user.content().strip();
        String opening =
                text.length() > OPENING_CHARS ? text.substring(0, Surrogates.cutAt(text, OPENING_CHARS)) : text;
        int unnamed = user.files().size() - room;
        return "- To the message that begins " + Json.write(opening) + ": "
                + user.files().stream().limit(room).map(Json::write).collect(Collectors.joining(", "))
                + (unnamed > 0 ? " and " + unnamed + " more" : "");
    }
}
