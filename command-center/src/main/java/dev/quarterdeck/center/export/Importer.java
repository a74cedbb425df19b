package dev.quarterdeck.center.export;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.figure.FigureStore;
import dev.quarterdeck.center.figure.StoredTexts;
import dev.quarterdeck.center.files.SessionFolders;
import dev.quarterdeck.center.profile.Profile;
import dev.quarterdeck.center.profile.Profiles;
import dev.quarterdeck.center.quota.DiskLimits;
import dev.quarterdeck.center.registry.AgentRegistry;
import dev.quarterdeck.center.session.Session;
import dev.quarterdeck.center.session.SessionStatus;
import dev.quarterdeck.internal.Surrogates;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import tools.jackson.core.exc.JacksonIOException;

/**
 * Makes a new session from an export. The whole file is checked before anything is written, and the session stays
 * hidden until it is complete, so a refusal, a failure or a crash leaves nothing behind.
 */
@Component
final class Importer {
    private static final Logger LOG = LoggerFactory.getLogger(Importer.class);
    private static final int AT_ONCE = 4;
    private static final int MAX_NAME_STEM = 190;

    /** Fills the spool with an export. */
    interface Source {
        void fill(Spool spool) throws IOException;
    }

    enum Purpose {
        IMPORT("exported"),
        DUPLICATE("duplicated");

        private final String verb;

        Purpose(String verb) {
            this.verb = verb;
        }
    }

    private final Semaphore places = new Semaphore(AT_ONCE);
    private final Path workspace;
    private final Arrivals arrivals;
    private final LogImport rows;
    private final FigureStore figures;
    private final StoredTexts texts;
    private final SessionFolders folders;
    private final AgentRegistry agents;
    private final Profiles profiles;
    private final Users users;
    private final DiskLimits disk;

    Importer(
            ServerOptions options,
            Arrivals arrivals,
            LogImport rows,
            FigureStore figures,
            StoredTexts texts,
            SessionFolders folders,
            AgentRegistry agents,
            Profiles profiles,
            Users users,
            DiskLimits disk) {
        this.workspace = options.workspaceDir();
        this.arrivals = arrivals;
        this.rows = rows;
        this.figures = figures;
        this.texts = texts;
        this.folders = folders;
        this.agents = agents;
        this.profiles = profiles;
        this.users = users;
        this.disk = disk;
    }

    Arrival create(Purpose purpose, Source source) throws IOException {
        if (!places.tryAcquire()) {
            throw ProblemException.unavailable(
                    AT_ONCE + " imports or duplicates are under way. Try again when one has ended.");
        }
        try (var spool = new Spool(workspace)) {
            source.fill(spool);
            disk.requireRoomFor(users.caller(), spool.size());
            return create(purpose, new ExportFile(spool));
        } catch (JacksonIOException e) {
            throw explained(requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw explained(e);
        } finally {
            places.release();
        }
    }

    private IOException explained(IOException failure) {
        if (DiskProblems.isFull(failure)) {
            throw DiskProblems.cannotWrite(workspace, failure);
        }
        return failure;
    }

    private Arrival create(Purpose purpose, ExportFile file) throws IOException {
        var outline = new Outline(file);
        var bodies = new EventBodies(outline, Blobs.checkFigures(file));
        LogCheck.run(file, outline, bodies);
        CallReader.read(file, outline, part -> {}, request -> {});
        Blobs.checkTexts(file);
        Blobs.checkFiles(file);

        String id = arrivals.reserve(users.caller());
        try {
            writeContent(id, file);
            rows.write(id, file, outline, bodies, "This run was under way when the session was " + purpose.verb + ".");
            disk.changed(id);
            Session session = arrivals.reveal(id, details(purpose, outline.session), profileId(outline.session));
            return new Arrival(session, notes(outline, session));
        } catch (IOException | RuntimeException | Error e) {
            discard(id);
            throw e;
        }
    }

    /** An import makes no profile: a file from elsewhere must not add instructions to a user's library. */
    private @Nullable String profileId(Format.SessionItem source) {
        return Optional.ofNullable(source.profile())
                .flatMap(name -> profiles.find(users.caller(), name))
                .map(Profile::id)
                .orElse(null);
    }

    private void discard(String id) {
        try {
            arrivals.discard(id);
        } catch (RuntimeException e) {
            LOG.warn("Could not remove the half-imported session {}; the next start will", id, e);
        }
    }

    private void writeContent(String id, ExportFile file) throws IOException {
        folders.create(id);
        SessionFiles folder = folders.own(id);
        file.eachWithData(Format.FILES, Format.FileItem.class, item -> {
            try (var decoded = new Spool(workspace)) {
                requireNonNull(item.data()).copyTo(decoded.output());
                folder.write(item.fields().path(), decoded.from(0));
            }
        });
        file.eachWithData(Format.FIGURES, Format.FigureItem.class, item -> {
            byte[] content = null;
            if (item.data() != null) {
                var decoded = new ByteArrayOutputStream();
                item.data().copyTo(decoded);
                content = decoded.toByteArray();
            }
            figures.restore(id, item.fields().name(), item.fields().mime(), content);
        });
        file.each(Format.TEXTS, Format.TextItem.class, text -> texts.restore(id, text.text()));
    }

    private static Arrivals.Details details(Purpose purpose, Format.SessionItem source) {
        Instant now = Instant.now();
        Format.ProjectItem item = source.project();
        Arrivals.ProjectLabel project = item == null ? null : new Arrivals.ProjectLabel(item.name(), item.color());
        return switch (purpose) {
            case IMPORT ->
                new Arrivals.Details(
                        source.name(),
                        source.status(),
                        source.model(),
                        source.hitlMode(),
                        // A time in the future would keep the session at the top of the list.
                        Collections.min(List.of(source.createdAt(), now)),
                        Collections.min(List.of(source.updatedAt(), now)),
                        source.pinned(),
                        project);
            case DUPLICATE ->
                new Arrivals.Details(
                        source.name() == null ? null : nameOfCopy(source.name()),
                        SessionStatus.ACTIVE,
                        source.model(),
                        source.hitlMode(),
                        now,
                        now,
                        source.pinned(),
                        project);
        };
    }

    private static String nameOfCopy(String name) {
        return name.substring(0, Surrogates.cutAt(name, Math.min(name.length(), MAX_NAME_STEM))) + " (copy)";
    }

    private List<String> notes(Outline outline, Session session) {
        var notes = new ArrayList<String>();
        if (!outline.unfinished().isEmpty()) {
            notes.add("What was still running is stopped here. Send a message to go on.");
        }
        if (outline.session.attached()) {
            notes.add(
                    "The original is attached to a workspace. This session is not, and has none of that folder's files.");
        }
        if (outline.session.profile() != null && session.profile() == null) {
            notes.add(
                    "The original has the profile " + outline.session.profile()
                            + ", and you have none of that name. This session has no profile, so it has every tool and the shared memory.");
        }
        List<String> missing = outline.tabs.values().stream()
                .map(Format.TabItem::agentType)
                .distinct()
                .filter(key -> agents.find(key).isEmpty())
                .toList();
        if (!missing.isEmpty()) {
            notes.add(
                    "Tabs of agents that are not installed here can only be read: " + String.join(", ", missing) + ".");
        }
        return notes;
    }
}
