package dev.quarterdeck.center.export;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.Figure;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.center.call.RequestChains;
import dev.quarterdeck.center.figure.FigureStore;
import dev.quarterdeck.center.figure.StoredTexts;
import dev.quarterdeck.center.files.SessionFolders;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.llm.SentRequest;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.node.ObjectNode;

/** Writes a session out item by item, so that its size costs little memory and a slow client holds no connection. */
@Component
final class JsonExport {
    static final int ROWS_AT_ONCE = 50;

    private final Snapshots snapshots;
    private final LogReader log;
    private final RequestChains requests;
    private final FigureStore figures;
    private final StoredTexts texts;
    private final SessionFolders folders;

    JsonExport(
            Snapshots snapshots,
            LogReader log,
            RequestChains requests,
            FigureStore figures,
            StoredTexts texts,
            SessionFolders folders) {
        this.snapshots = snapshots;
        this.log = log;
        this.requests = requests;
        this.figures = figures;
        this.texts = texts;
        this.folders = folders;
    }

    /** The files that an export holds. Throws a problem if an import would refuse so many, or one cannot be read. */
    List<SessionFiles.Entry> files(String id) throws IOException {
        List<SessionFiles.Entry> files = folders.listOwn(id, Format.MAX_FILES + 1, names -> !Blobs.isInPackages(names));
        if (files.size() > Format.MAX_FILES
                || files.stream().mapToLong(SessionFiles.Entry::size).sum() > Format.MAX_FILE_BYTES) {
            throw ProblemException.tooLarge(
                    ("This session has more than %d files or %d GB of them, too much to export or"
                                    + " duplicate. Delete some, or leave them all out with \"Export without files\""
                                    + " or by adding ?files=false to the route.")
                            .formatted(Format.MAX_FILES, Format.MAX_FILE_BYTES >> 30));
        }
        // Tried now, since a download that has begun can no longer say why it fails.
        for (SessionFiles.Entry file : files) {
            InputStream content = openIfStillThere(folders.own(id), file.path());
            if (content != null) {
                content.close();
            }
        }
        return files;
    }

    void write(Snapshots.Snapshot snapshot, List<SessionFiles.Entry> files, OutputStream out) throws IOException {
        String id = snapshot.id();
        // Closed only on success: closing would complete the brackets, and half an export would pass for a whole one.
        JsonGenerator json = Json.MAPPER
                .writer()
                .without(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
                .createGenerator(out);
        json.writeStartObject();
        json.writeStringProperty("format", Format.NAME);
        json.writeNumberProperty("format_version", Format.VERSION);
        json.writePOJOProperty("exported_at", Instant.now());
        json.writePOJOProperty(Format.SESSION, snapshot.session());
        json.writePOJOProperty(Format.TABS, snapshot.tabs());
        json.writePOJOProperty(Format.RUNS, snapshot.runs());
        json.writeArrayPropertyStart(Format.EVENTS);
        log.forEach(snapshot.entries(), ROWS_AT_ONCE, entry -> json.writePOJO(item(entry)));
        json.writeEndArray();
        writeCalls(json, id, requests.through(id, snapshot.end()));
        writeTexts(json, id);
        writeFigures(json, id, snapshot.figures());
        writeFiles(json, folders.own(id), files);
        snapshots.requireIntact(snapshot);
        json.writeEndObject();
        json.close();
    }

    private static Format.EventItem item(Entry entry) {
        ObjectNode body = entry.as(ObjectNode.class).without("type");
        return new Format.EventItem(
                entry.seq(),
                entry.origin().tab(),
                entry.origin().run(),
                entry.type(),
                entry.step(),
                entry.time(),
                body);
    }

    private void writeCalls(JsonGenerator json, String id, List<RequestChains.Request> calls) {
        var setups = new HashMap<String, Integer>();
        json.writeArrayPropertyStart(Format.CALL_SETUPS);
        for (RequestChains.Request call : calls) {
            if (setups.putIfAbsent(call.envelope(), setups.size()) == null) {
                SentRequest sent = Json.read(requests.body(id, call.envelope()), SentRequest.class);
                json.writePOJO(new Format.CallSetup(
                        setups.size() - 1, sent.model(), sent.url(), sent.headerNames(), sent.body()));
            }
        }
        json.writeEndArray();
        Map<String, Integer> messages = writeMessages(json, id, calls);
        json.writeArrayPropertyStart(Format.CALLS);
        for (RequestChains.Request call : calls) {
            json.writePOJO(new Format.CallItem(
                    call.tab(),
                    call.callNumber(),
                    requireNonNull(setups.get(call.envelope())),
                    messages.get(call.head()),
                    messages.get(call.tail())));
        }
        json.writeEndArray();
    }

    /** Writes each message once, after the one before it, and returns their ids by hash. */
    private Map<String, Integer> writeMessages(JsonGenerator json, String id, List<RequestChains.Request> calls) {
        Map<String, String> parents = requests.parents(id);
        var ids = new HashMap<String, Integer>();
        json.writeArrayPropertyStart(Format.CALL_MESSAGES);
        for (RequestChains.Request call : calls) {
            var fresh = new ArrayDeque<String>();
            for (String last : Arrays.asList(call.tail(), call.head())) {
                for (String hash = last; hash != null && !ids.containsKey(hash); hash = parents.get(hash)) {
                    fresh.push(hash);
                }
            }
            for (String hash : fresh) {
                if (ids.putIfAbsent(hash, ids.size()) == null) {
                    JsonNode message = Json.MAPPER.readTree(requests.body(id, hash));
                    json.writePOJO(new Format.CallMessage(ids.size() - 1, ids.get(parents.get(hash)), message));
                }
            }
        }
        json.writeEndArray();
        return ids;
    }

    private void writeTexts(JsonGenerator json, String id) throws IOException {
        json.writeArrayPropertyStart(Format.TEXTS);
        for (String hash : texts.hashes(id)) {
            texts.read(id, hash).ifPresent(text -> json.writePOJO(new Format.TextItem(hash, text)));
        }
        json.writeEndArray();
    }

    private void writeFigures(JsonGenerator json, String id, List<Figure> listed) {
        json.writeArrayPropertyStart(Format.FIGURES);
        for (Figure figure : listed) {
            json.writeStartObject();
            json.writeStringProperty("name", figure.name());
            json.writeStringProperty("mime", figure.mime());
            figures.read(id, figure.name()).ifPresent(content -> writeData(json, new ByteArrayInputStream(content)));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeFiles(JsonGenerator json, SessionFiles folder, List<SessionFiles.Entry> files)
            throws IOException {
        json.writeArrayPropertyStart(Format.FILES);
        for (SessionFiles.Entry file : files) {
            try (InputStream content = openIfStillThere(folder, file.path())) {
                if (content != null) {
                    json.writeStartObject();
                    json.writeStringProperty("path", file.path());
                    writeData(json, content);
                    json.writeEndObject();
                }
            }
        }
        json.writeEndArray();
    }

    /** Running code may have deleted the file since it was listed, or put a link in its place. */
    private static @Nullable InputStream openIfStillThere(SessionFiles folder, String path) throws IOException {
        try {
            return folder.read(path);
        } catch (ProblemException | NoSuchFileException gone) {
            return null;
        } catch (AccessDeniedException e) {
            throw new ProblemException(
                    ProblemException.Kind.CONFLICT,
                    "\"" + path
                            + "\" cannot be read. Make it readable for the user who runs Quarterdeck, or delete it.",
                    e);
        }
    }

    private static void writeData(JsonGenerator json, InputStream content) {
        MessageDigest digest = DigestUtils.getSha256Digest();
        json.writeName("data").writeBinary(new DigestInputStream(content, digest), -1);
        json.writeStringProperty("sha256", HexFormat.of().formatHex(digest.digest()));
    }
}
