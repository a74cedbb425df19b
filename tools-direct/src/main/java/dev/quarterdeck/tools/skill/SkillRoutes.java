package dev.quarterdeck.tools.skill;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.text.Flaw;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes that list, write and delete skills. */
@RestController
@RequestMapping("/api/skills")
final class SkillRoutes {

    record SkillEntry(
            String name, String description, @Nullable Flaw problem, List<Flaw> warnings) {

        static SkillEntry of(Skill skill) {
            return new SkillEntry(skill.name(), skill.description(), skill.problem(), skill.warnings());
        }
    }

    record SkillEntries(String folder, List<SkillEntry> skills, List<Skills.SkippedEntry> skipped) {}

    record SkillDocument(SkillEntry entry, String version, String text, String instructions, List<String> files) {}

    /**
     * Either the whole {@code text} of SKILL.md, or its description and instructions.
     *
     * @param version the one that the edit began from; none for a new skill
     */
    record SkillEdit(
            @Nullable String version,
            @Nullable String text,
            @Nullable String description,
            @Nullable String instructions) {}

    record BundledText(String text) {}

    private final Skills skills;

    SkillRoutes(Skills skills) {
        this.skills = skills;
    }

    @GetMapping
    SkillEntries listSkills() {
        Skills.Contents contents = skills.contents();
        return new SkillEntries(
                skills.location(),
                contents.folders().stream()
                        .map(folder -> SkillEntry.of(folder.read()))
                        .toList(),
                contents.skipped());
    }

    @GetMapping("/{name}")
    SkillDocument openSkill(@PathVariable String name) throws IOException {
        SkillFolder folder = skills.get(name);
        Skill skill = folder.read();
        return new SkillDocument(
                SkillEntry.of(skill),
                skill.source().version(),
                skill.source().text(),
                skill.instructions(),
                folder.bundled());
    }

    @GetMapping("/{name}/file")
    BundledText readBundledFile(@PathVariable String name, @RequestParam String path) throws IOException {
        return new BundledText(skills.get(name).readBundled(path));
    }

    @PutMapping("/{name}")
    SkillDocument saveSkill(@PathVariable String name, @RequestBody SkillEdit edit) throws IOException {
        String text = edit.text();
        if ((edit.description() != null || edit.instructions() != null) == (text != null)) {
            throw ProblemException.invalid("Send either text, or description and instructions.");
        }
        skills.save(
                name,
                edit.version(),
                present -> text != null
                        ? text
                        : present.textWith(
                                requireNonNullElse(edit.description(), ""),
                                requireNonNullElse(edit.instructions(), "")));
        return openSkill(name);
    }

    @DeleteMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteSkill(@PathVariable String name, @RequestParam String version) {
        skills.delete(name, version);
    }
}
