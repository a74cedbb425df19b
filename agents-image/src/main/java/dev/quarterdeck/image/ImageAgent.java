package dev.quarterdeck.image;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.Resources;
import dev.quarterdeck.api.ToolInfo;
import java.util.OptionalInt;
import java.util.Set;

/** Answers with pictures. */
final class ImageAgent implements Agent {
    private static final String PROMPT = Resources.read(ImageAgent.class, "system-prompt.md");
    private static final Set<String> TOOLS = Set.of(GenerateImageTool.NAME, EditImageTool.NAME, "ask_user");

    @Override
    public String key() {
        return "image";
    }

    @Override
    public String label() {
        return "Image";
    }

    @Override
    public String summary() {
        return "Makes pictures from your description, and edits those that you attach.";
    }

    @Override
    public String capabilities() {
        return "Makes pictures from a description, and edits uploads or earlier figures, which the task names by path"
                + " or as figure_N. Use it for illustrations and photos, not for charts of data.";
    }

    @Override
    public String placeholder() {
        return "Describe a picture, or attach one and say what to change";
    }

    @Override
    public String systemPrompt() {
        return PROMPT;
    }

    @Override
    public OptionalInt stepsVersion() {
        return OptionalInt.of(1);
    }

    @Override
    public boolean uses(ToolInfo tool) {
        return TOOLS.contains(tool.name());
    }
}
