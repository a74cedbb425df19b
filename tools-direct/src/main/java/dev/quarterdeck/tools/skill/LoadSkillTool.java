package dev.quarterdeck.tools.skill;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.quarterdeck.api.Description;
import dev.quarterdeck.api.PromptScope;
import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.internal.Surrogates;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Names the skills in the system prompt, and loads one's instructions or files a page at a time. */
final class LoadSkillTool implements Tool<LoadSkillTool.Arguments> {

    private static final int PAGE_CHARS = 40_000;
    private static final String ROOM_FOR_NOTE = " ".repeat(100);

    record Arguments(
            @Description("The skill's name, as listed under Skills.")
            String name,

            @Description(
                    "One of the skill's own files, such as references/forms.md. Leave it out for the instructions.")
            @Nullable
            String file,

            @Description("The character to start at, as named at the end of the page before.") @Nullable
            Integer offset) {}

    private final Skills skills;

    LoadSkillTool(Skills skills) {
        this.skills = skills;
    }

    @Override
    public String name() {
        return "load_skill";
    }

    @Override
    public String description() {
        return "Loads a skill's instructions, or one of the files that come with it.";
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public boolean safeToRepeat() {
        return true;
    }

    @Override
    public boolean offeredIn(PromptScope scope) {
        return skills.usable().findAny().isPresent();
    }

    @Override
    public String promptContext(PromptScope scope) {
        String lines = skills.usable()
                .map(skill -> "- " + skill.name() + ": " + skill.summary())
                .collect(joining("\n"));
        return lines.isEmpty()
                ? ""
                : "# Skills\n\nWhen a task fits one of these, first load it with load_skill, then follow it. An agent"
                        + " that you launch has not read it, so put what matters into its task.\n\n" + lines;
    }

    @Override
    public ToolResult run(Arguments arguments, ToolContext context) throws IOException {
        Optional<SkillFolder> folder = skills.find(arguments.name());
        if (folder.isEmpty()) {
            return ToolResult.error("There is no skill '" + arguments.name() + "'. The skills are: "
                    + skills.usable().map(Skill::name).collect(joining(", ")) + ".");
        }
        Skill skill = folder.get().read();
        if (!skill.isUsable()) {
            return ToolResult.error("The skill's SKILL.md is broken. " + skill.problem());
        }
        String file = requireNonNullElse(arguments.file(), "");
        String text = file.isBlank() || file.equalsIgnoreCase(SkillFolder.MAIN)
                ? skill.instructions() + listing(folder.get().bundled())
                : folder.get().readBundled(file);
        return page(text, requireNonNullElse(arguments.offset(), 0), context);
    }

    private static String listing(List<String> files) {
        if (files.isEmpty()) {
            return "";
        }
        return "\n\n[These files come with the skill. They are not in the session's folder: read them with load_skill"
                + " and file.]\n"
                + files.stream()
                        .limit(SkillFolder.MAX_LISTED)
                        .map(file -> "- " + file)
                        .collect(joining("\n"))
                + (files.size() > SkillFolder.MAX_LISTED ? "\n- and more that are not listed here" : "");
    }

    private static ToolResult page(String text, int start, ToolContext context) {
        if (start < 0 || start > text.length()) {
            return ToolResult.error("The offset must be from 0 to " + text.length() + ".");
        }
        if (text.isEmpty()) {
            return ToolResult.of("[The file is empty.]");
        }
        String wanted = text.substring(start, Math.min(text.length(), start + PAGE_CHARS));
        int end = start + Math.max(0, context.roomFor(wanted + ROOM_FOR_NOTE) - ROOM_FOR_NOTE.length());
        return ToolResult.of(text.substring(Surrogates.cutAt(text, start), Surrogates.cutAt(text, end))
                + (end < text.length()
                        ? "\n[%d characters remain. Read on with offset %d.]".formatted(text.length() - end, end)
                        : ""));
    }
}
