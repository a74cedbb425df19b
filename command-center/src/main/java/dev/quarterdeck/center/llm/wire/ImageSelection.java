package dev.quarterdeck.center.llm.wire;

import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.api.model.ModelRequest;
import java.util.ArrayList;
import java.util.List;

/** Decides which images of a conversation a model gets, and puts them in users' messages, where all providers take them. */
public final class ImageSelection {
    private static final int MAX_IMAGES = 8;

    /** Old images go several at a time, because each change to an earlier message costs the provider's cache. */
    private static final int DROPPED_TOGETHER = 4;

    private final boolean vision;
    private final Images images;
    private int toDrop;

    private ImageSelection(boolean vision, Images images, int toDrop) {
        this.vision = vision;
        this.images = images;
        this.toDrop = toDrop;
    }

    /** The request with only the images that are to be sent, and a note where a user's image is left out. */
    public static ModelRequest apply(ModelRequest request, boolean vision, Images images) {
        if (!hasImages(request.messages())) {
            return request;
        }
        var selection = new ImageSelection(vision, images, tooOld(request.messages()));
        var messages = new ArrayList<Message>();
        var fromTools = new ArrayList<String>();
        for (Message message : request.messages()) {
            if (message instanceof Message.ToolOutput output) {
                fromTools.addAll(selection.sendable(output.images()));
                messages.add(message);
            } else {
                show(fromTools, messages);
                messages.add(message instanceof Message.User user ? selection.fit(user) : message);
            }
        }
        show(fromTools, messages);
        return new ModelRequest(messages, request.tools());
    }

    private static boolean hasImages(List<Message> messages) {
        return messages.stream().anyMatch(message -> imagesIn(message) > 0);
    }

    private static int imagesIn(Message message) {
        if (message instanceof Message.User user) {
            return user.images().size();
        }
        return message instanceof Message.ToolOutput output ? output.images().size() : 0;
    }

    /** How many images to leave out, from the start. The newest turn's go only if they alone are too many. */
    private static int tooOld(List<Message> messages) {
        int all = 0;
        int beforeTurn = 0;
        int beforeNewest = 0;
        for (Message message : messages) {
            int count = imagesIn(message);
            beforeTurn = message instanceof Message.Assistant ? all : beforeTurn;
            beforeNewest = count > 0 ? beforeTurn : beforeNewest;
            all += count;
        }
        int excess = Math.max(0, all - MAX_IMAGES);
        return Math.max(excess, Math.min(beforeNewest, Math.ceilDiv(excess, DROPPED_TOGETHER) * DROPPED_TOGETHER));
    }

    private static void show(List<String> fromTools, List<Message> messages) {
        if (!fromTools.isEmpty()) {
            messages.add(new Message.User(
                    "[Not from the user: the images of the tool results above, in order: "
                            + String.join(", ", fromTools) + ".]",
                    fromTools));
            fromTools.clear();
        }
    }

    private Message fit(Message.User user) {
        List<String> sent = sendable(user.images());
        int missing = user.images().size() - sent.size();
        if (missing == 0) {
            return user;
        }
        String reason =
                vision ? "only the newest " + MAX_IMAGES + " readable images are sent" : "this model takes no images";
        return new Message.User(
                user.content() + "\n\n[You cannot see " + missing + (missing == 1 ? " image" : " images")
                        + " attached here: " + reason + ".]",
                sent);
    }

    private List<String> sendable(List<String> names) {
        if (names.isEmpty()) {
            return names;
        }
        int dropped = Math.min(toDrop, names.size());
        toDrop -= dropped;
        return names.stream()
                .skip(dropped)
                .filter(name -> vision && images.dataUrl(name).isPresent())
                .toList();
    }
}
