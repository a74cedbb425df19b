package dev.quarterdeck.tools.skill;

import dev.quarterdeck.internal.Surrogates;
import dev.quarterdeck.text.Flaw;
import dev.quarterdeck.text.FrontMatter;
import dev.quarterdeck.text.MalformedFileException;
import dev.quarterdeck.text.MarkdownFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A SKILL.md that has been read.
 *
 * @param name its folder's
 * @param problem why it is not offered
 */
record Skill(
        String name,
        MarkdownFile source,
        String description,
        String instructions,
        @Nullable Flaw problem,
        List<Flaw> warnings) {

    private static final String NAME = "name";
    private static final String DESCRIPTION = "description";
    private static final int MAX_DESCRIPTION = 1024;

    static Skill read(String name, MarkdownFile source) {
        try {
            return parse(name, source);
        } catch (MalformedFileException e) {
            return new Skill(name, source, "", "", e.flaw(), source.warnings());
        }
    }

    /** The text of this file with a new description and instructions. Its comments and other fields stay. */
    String textWith(String newDescription, String newInstructions) throws MalformedFileException {
        FrontMatter file = source.parse();
        return file.withText(NAME, file.text(NAME).orElse(name))
                .withText(DESCRIPTION, newDescription)
                .withBody(newInstructions)
                .write();
    }

    boolean isUsable() {
        return problem == null;
    }

    /** The description as the system prompt has it. */
    String summary() {
        return description.length() > MAX_DESCRIPTION
                ? description.substring(0, Surrogates.cutAt(description, MAX_DESCRIPTION))
                : description;
    }

    private static Skill parse(String name, MarkdownFile source) throws MalformedFileException {
        FrontMatter file = source.parse();
        if (!file.isPresent()) {
            throw new MalformedFileException(
                    1, "The file must begin with a line of ---, then name and description, then --- again.");
        }
        String description = file.text(DESCRIPTION)
                .orElseThrow(() -> new MalformedFileException(
                        file.lineOf(DESCRIPTION),
                        "The description is missing. Say what the skill does and when to use it."))
                .replaceAll("\\s+", " ");
        if (file.body().isEmpty()) {
            throw new MalformedFileException(
                    file.lastLine(), "The instructions are empty. Write them below the fields.");
        }
        var warnings = new ArrayList<>(source.warnings());
        if (!file.text(NAME).orElse(name).equals(name)) {
            warnings.add(new Flaw(
                    file.lineOf(NAME),
                    "The name differs from the folder's. Agents know the skill as \"" + name + "\"."));
        }
        if (description.length() > MAX_DESCRIPTION) {
            warnings.add(new Flaw(
                    file.lineOf(DESCRIPTION),
                    "Agents see only the first " + MAX_DESCRIPTION + " characters of the description."));
        }
        return new Skill(name, source, description, file.body(), null, warnings);
    }
}
