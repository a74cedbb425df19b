package dev.quarterdeck.tools.skill;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.ConfigFolder;
import dev.quarterdeck.text.MalformedFileException;
import dev.quarterdeck.text.MarkdownFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The skills as they are on disk now. */
final class Skills {

    private static final int MAX_SKILLS = 200;
    private static final String TOO_MANY = "There may be " + MAX_SKILLS + " skills. Delete some.";
    private static final Pattern NEW_NAME = Pattern.compile("(?=.{1,64}$)[a-z0-9]+(-[a-z0-9]+)*");
    private static final Pattern MISPLACED = Pattern.compile("(?i)(?!readme\\.).*\\.(md|md\\.txt|zip|skill)");

    /** Something that looks meant as a skill and is none. */
    record SkippedEntry(String file, String cause) {}

    record Contents(List<SkillFolder> folders, List<SkippedEntry> skipped) {}

    interface Edit {
        String textFrom(Skill present) throws MalformedFileException;
    }

    private final Path root;
    private final ReentrantLock changing = new ReentrantLock();

    Skills(ConfigFolder config) {
        this.root = config.resolve("skills");
    }

    String location() {
        return root.toString();
    }

    Contents contents() {
        var folders = new ArrayList<SkillFolder>();
        var skipped = new ArrayList<SkippedEntry>();
        try (Stream<Path> entries = Files.exists(root) ? Files.list(root) : Stream.empty()) {
            entries.filter(entry -> !SkillFolder.isClutter(entry)).sorted().forEach(entry -> {
                var folder = new SkillFolder(entry);
                if (Files.isDirectory(entry, NOFOLLOW_LINKS) || Files.isSymbolicLink(entry)) {
                    if (folders.size() < MAX_SKILLS) {
                        folders.add(folder);
                    } else {
                        skipped.add(new SkippedEntry(folder.name(), TOO_MANY));
                    }
                } else if (MISPLACED.matcher(folder.name()).matches()) {
                    skipped.add(new SkippedEntry(
                            folder.name(), "A skill is a folder with a SKILL.md in it. Move or unpack this into one."));
                }
            });
        } catch (IOException | UncheckedIOException e) {
            skipped.add(new SkippedEntry(location(), "This cannot be read as a folder. Check its permissions."));
        }
        return new Contents(folders, skipped);
    }

    /** By name, and read only as far as the stream is. */
    Stream<Skill> usable() {
        return contents().folders().stream().map(SkillFolder::read).filter(Skill::isUsable);
    }

    /** The name is compared with those that exist, and never made into a path. */
    Optional<SkillFolder> find(String name) {
        List<SkillFolder> folders = contents().folders();
        return folders.stream()
                .filter(folder -> folder.name().equals(name))
                .findFirst()
                .or(() -> folders.stream()
                        .filter(folder -> folder.name().equalsIgnoreCase(name.strip()))
                        .findFirst());
    }

    SkillFolder get(String name) {
        return find(name)
                .orElseThrow(
                        () -> ProblemException.notFound("There is no skill '" + name + "'. It may have been deleted."));
    }

    /** Saves an edit if the file is still at {@code version}, which is null for a new skill. */
    void save(String name, @Nullable String version, Edit edit) {
        changing.lock();
        try {
            SkillFolder folder = unchanged(name, version).orElseGet(() -> newFolder(name));
            Skill present = version == null ? Skill.read(name, MarkdownFile.of("")) : folder.read();
            Skill edited = Skill.read(folder.name(), MarkdownFile.of(edit.textFrom(present)));
            if (!edited.isUsable()) {
                throw ProblemException.invalid(edited.problem() + " Nothing was saved.");
            }
            folder.write(edited.source());
        } catch (MalformedFileException e) {
            throw new ProblemException(ProblemException.Kind.INVALID, e.getMessage() + " Nothing was saved.", e);
        } catch (IOException e) {
            throw cannotChange(name, e);
        } finally {
            changing.unlock();
        }
    }

    void delete(String name, String version) {
        changing.lock();
        try {
            unchanged(name, version).orElseThrow().delete();
        } catch (IOException e) {
            throw cannotChange(name, e);
        } finally {
            changing.unlock();
        }
    }

    private Optional<SkillFolder> unchanged(String name, @Nullable String version) {
        Optional<SkillFolder> folder = find(name);
        MarkdownFile.requireVersion(
                "The skill " + name, folder.map(each -> each.read().source()).orElse(null), version);
        return folder;
    }

    private SkillFolder newFolder(String name) {
        if (!NEW_NAME.matcher(name).matches()) {
            throw ProblemException.invalid(
                    "A skill's name has up to 64 of a to z and digits, with single hyphens between words.");
        }
        if (contents().folders().size() >= MAX_SKILLS) {
            throw ProblemException.tooLarge(TOO_MANY);
        }
        return new SkillFolder(root.resolve(name));
    }

    private ProblemException cannotChange(String name, IOException failure) {
        String cause = failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage();
        return new ProblemException(
                ProblemException.Kind.UNAVAILABLE,
                "Cannot change the skill " + name + ": " + cause + ". Check that " + root
                        + " is writable and its disk has room.",
                failure);
    }
}
