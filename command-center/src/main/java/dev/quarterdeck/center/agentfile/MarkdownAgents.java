package dev.quarterdeck.center.agentfile;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.registry.AgentSource;
import dev.quarterdeck.text.Flaw;
import dev.quarterdeck.text.MarkdownFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** The agents' files as they were last read, and changes to them. */
@Component
final class MarkdownAgents implements AgentSource {

    private static final Logger LOG = LoggerFactory.getLogger(MarkdownAgents.class);
    private static final int MAX_AGENTS = 500;

    /** A file that gives no key, and so is no agent at all. */
    record SkippedFile(String file, String cause) {}

    /** Equal to an earlier one if nothing has changed. */
    record Snapshot(Map<String, AgentFile> byKey, List<SkippedFile> skipped) {}

    private final AgentFiles files;
    private final ReentrantLock lock = new ReentrantLock();
    private volatile Snapshot snapshot = new Snapshot(Map.of(), List.of());

    MarkdownAgents(AgentFiles files) {
        this.files = files;
        read(true);
    }

    @Override
    public Agents over(Map<String, Agent> installed) {
        var usable = new HashMap<String, Agent>();
        var broken = new HashMap<String, Agent>();
        snapshot.byKey().forEach((key, file) -> {
            Agent bean = installed.get(key);
            Optional<Flaw> problem = file.problem(bean != null);
            AgentFields fields = file.fields();
            if (problem.isPresent()) {
                var standIn = new BrokenAgent(key, file.name(), problem.get());
                broken.put(key, standIn);
                if (bean != null && file.mayRestrict()) {
                    usable.put(key, new OverriddenAgent(bean, AgentFields.NONE, standIn.capabilities()));
                }
            } else if (fields != null) {
                usable.put(key, bean == null ? new MarkdownAgent(key, fields) : new OverriddenAgent(bean, fields));
            }
        });
        return new Agents(usable, broken);
    }

    @Override
    public void refresh() {
        current();
    }

    Snapshot current() {
        return read(false);
    }

    String location() {
        return files.location();
    }

    /**
     * Saves what {@code edit} makes of the key's file, or of an empty one, if that is still at {@code version}.
     *
     * @param version null if there should be no file yet
     */
    void save(String key, @Nullable String version, UnaryOperator<AgentFile> edit) {
        locked(() -> {
            AgentFile present = unchanged(key, version);
            if (present == null && snapshot.byKey().size() >= MAX_AGENTS) {
                throw ProblemException.tooLarge(tooMany());
            }
            AgentFile edited = edit.apply(
                    present == null ? AgentFile.read(AgentKeys.fileName(key), MarkdownFile.of("")) : present);
            files.write(edited.name(), edited.source());
            return current();
        });
    }

    void delete(String key, String version) {
        locked(() -> {
            Optional.ofNullable(unchanged(key, version)).ifPresent(file -> files.delete(file.name()));
            return current();
        });
    }

    private @Nullable AgentFile unchanged(String key, @Nullable String version) {
        AgentFile present = read(true).byKey().get(key);
        MarkdownFile.requireVersion(
                present == null ? AgentKeys.fileName(key) : present.name(),
                present == null ? null : present.source(),
                version);
        return present;
    }

    private Snapshot read(boolean afresh) {
        return locked(() -> {
            Snapshot last = snapshot;
            try {
                snapshot = sort(files.readAll(afresh), last);
            } catch (IOException e) {
                // The agents stay: a folder that is out of reach for a moment must not end their runs.
                String cause = "The folder cannot be read: " + DiskProblems.reason(e) + ".";
                snapshot = new Snapshot(last.byKey(), List.of(new SkippedFile(files.location(), cause)));
            }
            snapshot.skipped().stream()
                    .filter(file -> !last.skipped().contains(file))
                    .forEach(file -> LOG.warn("Skipped {} among the agents. {}", file.file(), file.cause()));
            return snapshot;
        });
    }

    private static Snapshot sort(Map<String, MarkdownFile> found, Snapshot last) {
        var byKey = new HashMap<String, AgentFile>();
        var skipped = new ArrayList<SkippedFile>();
        // Of two files with one key, the one that is spelled like the key wins.
        found.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(
                        Comparator.comparing(name -> !name.equals(AgentKeys.fileName(AgentKeys.of(name))))))
                .forEach(file -> {
                    String key = AgentKeys.of(file.getKey());
                    refusal(file.getKey(), key, byKey)
                            .ifPresentOrElse(
                                    cause -> skipped.add(new SkippedFile(file.getKey(), cause)),
                                    () -> byKey.put(
                                            key,
                                            parse(
                                                    file.getKey(),
                                                    file.getValue(),
                                                    last.byKey().get(key))));
                });
        return new Snapshot(byKey, skipped);
    }

    private static Optional<String> refusal(String name, String key, Map<String, AgentFile> taken) {
        if (!AgentKeys.isMarkdown(name)) {
            return Optional.of("To make it an agent, save it as plain text with a name that ends in .md.");
        }
        AgentFile holder = taken.get(key);
        if (holder != null) {
            return Optional.of(holder.name() + " also has the key \"" + key + "\". Rename or delete one of them.");
        }
        return taken.size() >= MAX_AGENTS
                ? Optional.of(tooMany())
                : AgentKeys.fault(key).map(fault -> fault + " The file's name is the key, so rename it.");
    }

    private static AgentFile parse(String name, MarkdownFile source, @Nullable AgentFile last) {
        if (last != null && last.name().equals(name) && last.source().equals(source)) {
            return last;
        }
        AgentFile file = AgentFile.read(name, source);
        if (file.malformed() != null) {
            LOG.warn("The agent file {} is not used until it is corrected. {}", name, file.malformed());
        }
        return file;
    }

    private static String tooMany() {
        return "There may be " + MAX_AGENTS + " Markdown agents. Delete some.";
    }

    private Snapshot locked(Supplier<Snapshot> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }
}
