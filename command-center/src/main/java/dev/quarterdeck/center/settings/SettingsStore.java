package dev.quarterdeck.center.settings;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.Settings;
import dev.quarterdeck.api.host.SettingsSection;
import dev.quarterdeck.center.cluster.SharedConfig;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.config.HandEditedJson;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.json.Json;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.JsonNode;

/**
 * The settings in force. Each use compares the small file with the bytes last seen, which takes microseconds and, unlike
 * a watcher or a timestamp, misses no edit.
 */
@Component
public final class SettingsStore implements Settings, ModelCatalog {

    private static final Logger LOG = LoggerFactory.getLogger(SettingsStore.class);

    /** In place of a theme's name: light or dark, as the system has it. */
    public static final String SYSTEM_THEME = "system";

    /** A document that passed every check, with what was read from it. */
    private record Valid(
            JsonNode document,
            Supplier<ModelSettings> models,
            String theme,
            Map<SettingsSection<?>, Record> sections) {}

    /** What the file held when last read. While it has a problem, {@code valid} is the last good content. */
    private record State(
            ByteBuffer source, Valid valid, @Nullable String problem) {}

    private final SettingsFile file;
    private final ModelEnvironment environment;
    private volatile List<Section<?>> sections;
    private final List<SaveCheck<?>> checks;
    private final ReentrantLock changing = new ReentrantLock();
    private volatile State state;

    SettingsStore(
            ServerOptions options,
            Optional<SharedConfig> shared,
            List<SettingsSection<?>> declared,
            List<SaveCheck<?>> checks) {
        this.checks = checks;
        this.file = shared.<SettingsFile>map(SharedSettingsFile::new)
                .orElseGet(() -> new LocalSettingsFile(options.configDir().resolve(SettingsFile.NAME)));
        this.environment = new ModelEnvironment(options);
        this.sections = Stream.concat(Stream.of(Limits.SECTION), declared.stream())
                .distinct()
                .<Section<?>>map(Section::of)
                .toList();
        requireOwnKeys(sections);
        this.state = new State(ByteBuffer.allocate(0), validate(Json.MAPPER.createObjectNode()), null);
        current();
    }

    @Override
    public <T extends Record> T get(SettingsSection<T> section) {
        Valid valid = current().valid();
        // A section that is not declared as a bean is read at its first use.
        return section.type()
                .cast(valid.sections()
                        .computeIfAbsent(section, unused -> Section.of(section).read(valid.document())));
    }

    @Override
    public ModelSettings models() {
        return usable().models().get();
    }

    /** The name of the chosen theme, or {@code system}. */
    public String theme() {
        return current().valid().theme();
    }

    /** Adds a plug-in's sections, all or none. Throws if a key is taken or a record has no schema. */
    public void add(List<SettingsSection<?>> declared) {
        List<Section<?>> added = declared.stream().<Section<?>>map(Section::of).toList();
        // What cannot be written would break the form of every section.
        added.forEach(Section::defaults);
        changing.lock();
        try {
            List<Section<?>> all =
                    Stream.concat(sections.stream(), added.stream()).toList();
            requireOwnKeys(all);
            sections = all;
            State before = state;
            state = load(before.valid());
            if (state.problem() != null && before.problem() == null) {
                LOG.warn("{}", state.problem());
            }
        } finally {
            changing.unlock();
        }
    }

    List<Section<?>> sections() {
        return sections;
    }

    /** With its secrets. */
    JsonNode document() {
        return usable().document();
    }

    /** Never behind a save on another node: the page edits what it reads here. */
    JsonNode masked() {
        file.refresh();
        return Secrets.mask(usable().document());
    }

    /** What {@link #saveIf} would refuse: the first problem of the models, and of each other section. */
    List<SettingProblem> check(JsonNode sent) {
        JsonNode saved = usable().document();
        var problems = new LinkedHashSet<SettingProblem>();
        Consumer<Runnable> attempt = reading -> {
            try {
                reading.run();
            } catch (ProblemException e) {
                problems.add(RefusedKey.describe(e));
            }
        };
        attempt.accept(() -> {
            var root = new Field("", HandEditedJson.parse(contentOf(sent, saved)));
            attempt.accept(() -> ModelSettingsReader.read(root));
            sections.forEach(section -> attempt.accept(() -> section.read(root.value())));
            checks.forEach(check -> attempt.accept(() -> check.apply(root.value(), saved)));
            attempt.accept(root.get("theme")::text);
        });
        return List.copyOf(problems);
    }

    /** Saves only if the masked document in force passes the test, with no other save in between. Returns it masked. */
    Optional<JsonNode> saveIf(Predicate<JsonNode> expected, JsonNode sent) {
        file.refresh();
        changing.lock();
        try {
            JsonNode saved = usable().document();
            @SuppressWarnings("ByteBufferBackingArray") // It wraps a whole array.
            byte[] basis = state.source().array();
            if (!expected.test(Secrets.mask(saved))) {
                return Optional.empty();
            }
            byte[] content;
            Valid valid;
            try {
                // Parsing what would be written proves that the next start can read it.
                content = contentOf(sent, saved);
                valid = validate(HandEditedJson.parse(content));
                for (SaveCheck<?> check : checks) {
                    check.apply(valid.document(), saved);
                }
            } catch (ProblemException e) {
                throw new ProblemException(
                        ProblemException.Kind.INVALID,
                        "The settings were not saved: " + sentence(e.getMessage()),
                        e.getCause());
            }
            file.write(basis, content);
            state = new State(ByteBuffer.wrap(content), valid, null);
            return Optional.of(Secrets.mask(valid.document()));
        } catch (IOException e) {
            throw DiskProblems.cannotWrite(file.location(), e);
        } finally {
            changing.unlock();
        }
    }

    private static byte[] contentOf(JsonNode sent, JsonNode saved) {
        return SettingsFile.format(
                MaskedSecrets.restore(HandEditedJson.parse(Json.MAPPER.writeValueAsBytes(sent)), saved));
    }

    private Valid usable() {
        State now = current();
        if (now.problem() != null) {
            throw ProblemException.conflict(now.problem());
        }
        return now.valid();
    }

    private State current() {
        State seen = state;
        if (isUpToDate(seen)) {
            return seen;
        }
        changing.lock();
        try {
            State before = state;
            State now = load(before.valid());
            if (now.problem() != null && !now.problem().equals(before.problem())) {
                LOG.warn("{}", now.problem());
            }
            state = now;
            return now;
        } finally {
            changing.unlock();
        }
    }

    private boolean isUpToDate(State seen) {
        try {
            return seen.source().equals(ByteBuffer.wrap(file.read()))
                    && (seen.source().hasRemaining() || seen.problem() == null);
        } catch (IOException e) {
            return false;
        }
    }

    private State load(Valid lastGood) {
        byte[] content = new byte[0];
        String cause;
        try {
            content = file.read();
            return new State(ByteBuffer.wrap(content), validate(HandEditedJson.parse(content)), null);
        } catch (IOException e) {
            cause = DiskProblems.reason(e);
        } catch (ProblemException e) {
            cause = e.getMessage();
        }
        return new State(
                ByteBuffer.wrap(content),
                lastGood,
                "The settings in " + file.location() + " cannot be used: " + sentence(cause) + " " + file.remedy());
    }

    private Valid validate(JsonNode document) {
        var root = new Field("", document);
        ModelSettings models = ModelSettingsReader.read(root);
        var values = new ConcurrentHashMap<SettingsSection<?>, Record>();
        sections.forEach(section -> values.put(section.declared(), section.read(document)));
        String theme = root.get("theme").text();
        // Filled at first use, so that a faulty variable fails a model call and not the reading of settings.
        Supplier<ModelSettings> filled = SingletonSupplier.of(() -> environment.fill(models));
        return new Valid(document, filled, theme.isEmpty() ? SYSTEM_THEME : theme, values);
    }

    private static void requireOwnKeys(List<Section<?>> sections) {
        var taken = new HashSet<>(Set.of("providers", "models", "assignments", "theme"));
        for (Section<?> section : sections) {
            if (!taken.add(section.declared().key())) {
                throw ProblemException.conflict("Two modules claim the settings section \""
                        + section.declared().key() + "\". Remove one, or give its section another key.");
            }
        }
    }

    private static String sentence(String text) {
        return text.endsWith(".") ? text : text + ".";
    }
}
