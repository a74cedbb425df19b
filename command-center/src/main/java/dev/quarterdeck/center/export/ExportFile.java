package dev.quarterdeck.center.export;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.json.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An export on disk, read one item at a time. Opening it checks the syntax and notes where each section begins, so the
 * sections can be read in the order in which they depend on each other, whatever their order in the file.
 */
final class ExportFile {
    static final int MAX_ITEM_BYTES = 64 << 20;
    private static final int MAX_ITEM_TOKENS = 1_000_000;
    private static final int MAX_KEYS = 1_000;
    private static final int MAX_QUOTED = 120;

    /** Takes an item. An invalid-input problem that it throws is a lower-case clause on what is wrong with the item. */
    interface Reader<T> {
        void accept(T item) throws IOException;
    }

    /** An item whose {@code data} stays on disk until it is asked for. */
    record WithData<T>(T fields, @Nullable Data data) {}

    interface Data {
        /** Decodes the base64, and returns the number of bytes. */
        long copyTo(OutputStream out);
    }

    private final Spool spool;
    private final Map<String, Long> offsets = new HashMap<>();

    /** Throws a problem unless this is JSON, of this format and of a version that can be read. */
    ExportFile(Spool spool) throws IOException {
        this.spool = spool;
        try (JsonParser json = parserAt(0)) {
            scan(json);
        }
        if (!value("format").asString("").equals(Format.NAME)) {
            throw refusal("it is not an export of a Quarterdeck session, whose format is \"" + Format.NAME + "\"");
        }
        JsonNode version = value("format_version");
        if (!version.isInt() || version.intValue() < 1) {
            throw refusal("format_version must be a whole number such as 1, with no quotes or decimal point");
        }
        if (version.intValue() > Format.VERSION) {
            throw ProblemException.invalid(
                    ("Nothing was imported: the file has format version %d, from a newer release,"
                                    + " and this one reads version %d. Upgrade Quarterdeck.")
                            .formatted(version.intValue(), Format.VERSION));
        }
    }

    static ProblemException refusal(String cause) {
        return ProblemException.invalid(
                "Nothing was imported: " + cause + ". Use a file as \"Export as JSON\" saves it.");
    }

    /** A value from the file, for a message. */
    static String quoted(String value) {
        return Json.write(value.length() > MAX_QUOTED ? value.substring(0, MAX_QUOTED) + "…" : value);
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw ProblemException.invalid(otherwise);
        }
    }

    Format.SessionItem session(Reader<Format.SessionItem> check) throws IOException {
        try {
            Format.SessionItem session = StrictJson.bind(value(Format.SESSION), Format.SessionItem.class);
            check.accept(session);
            return session;
        } catch (ProblemException e) {
            throw located(Format.SESSION, e);
        }
    }

    <T> void each(String list, Class<T> type, Reader<T> reader) throws IOException {
        items(list, json -> reader.accept(StrictJson.bind(StrictJson.MAPPER.readTree(json), type)));
    }

    <T> void eachWithData(String list, Class<T> type, Reader<WithData<T>> reader) throws IOException {
        items(list, json -> {
            require(json.currentToken() == JsonToken.START_OBJECT, "it is not an object");
            ObjectNode fields = StrictJson.MAPPER.createObjectNode();
            Data data = null;
            for (String name = json.nextName(); name != null; name = json.nextName()) {
                if (json.nextToken() == JsonToken.VALUE_STRING && name.equals("data")) {
                    long offset = offsets.getOrDefault(list, 0L)
                            + json.currentTokenLocation().getByteOffset();
                    data = out -> decode(offset, out);
                } else {
                    fields.set(name, StrictJson.MAPPER.readTree(json));
                }
            }
            reader.accept(new WithData<>(StrictJson.bind(fields, type), data));
        });
    }

    private long decode(long offset, OutputStream out) {
        try (JsonParser json = parserAt(offset)) {
            json.nextToken();
            return json.readBinaryValue(out);
        } catch (StreamReadException | IllegalArgumentException e) {
            throw ProblemException.invalid("data is not valid base64");
        }
    }

    private void items(String list, Reader<JsonParser> reader) throws IOException {
        Long offset = offsets.get(list);
        if (offset == null) {
            throw refusal("the list " + list + " is missing");
        }
        if (spool.from(offset).read() != '[') {
            throw refusal(list + " is not a list");
        }
        int limit = list.equals(Format.EVENTS) ? Format.MAX_EVENTS : Format.MAX_ITEMS;
        try (JsonParser json = parserAt(offset)) {
            json.nextToken();
            for (int index = 0; json.nextToken() != JsonToken.END_ARRAY; index++) {
                try {
                    require(index < limit, "the list is over its limit of " + limit + " items");
                    reader.accept(json);
                } catch (ProblemException e) {
                    throw located(list + "[" + index + "]", e);
                } catch (StreamConstraintsException e) {
                    throw itemTooLarge(list);
                }
            }
        }
    }

    private static ProblemException itemTooLarge(String section) {
        return refusal("an item of %s is over the limit of %d MB or %d values"
                .formatted(quoted(section), MAX_ITEM_BYTES >> 20, MAX_ITEM_TOKENS));
    }

    private static ProblemException located(String place, ProblemException problem) {
        return problem.kind() == ProblemException.Kind.INVALID
                ? refusal("in " + place + ", " + problem.getMessage())
                : problem;
    }

    /** A top-level value other than a list, which {@link #scan} has found small enough to hold. */
    private JsonNode value(String key) {
        Long offset = offsets.get(key);
        if (offset == null) {
            return StrictJson.MAPPER.missingNode();
        }
        // In brackets, since a parser takes no comma after a bare number.
        var inList = new SequenceInputStream(new ByteArrayInputStream(new byte[] {'['}), spool.from(offset));
        try (JsonParser json = StrictJson.MAPPER.createParser(inList)) {
            json.nextToken();
            json.nextToken();
            return StrictJson.MAPPER.readTree(json);
        } catch (StreamConstraintsException e) {
            throw itemTooLarge(key);
        }
    }

    private JsonParser parserAt(long offset) {
        return StrictJson.MAPPER.createParser(spool.from(offset));
    }

    private void scan(JsonParser json) throws IOException {
        try {
            JsonToken first = json.nextToken();
            if (first != JsonToken.START_OBJECT) {
                throw refusal(first == null ? "the file is empty" : "the file is not a JSON object");
            }
            for (String key = json.nextName(); key != null; key = json.nextName()) {
                boolean list = json.nextToken() == JsonToken.START_ARRAY && Format.LISTS.contains(key);
                offsets.put(key, json.currentTokenLocation().getByteOffset());
                if (offsets.size() > MAX_KEYS) {
                    throw refusal("it is not an export of a Quarterdeck session, which has few keys");
                }
                if (!list) {
                    skipItem(json, key);
                }
                while (list && json.nextToken() != JsonToken.END_ARRAY) {
                    skipItem(json, key);
                }
            }
            if (json.nextToken() != null) {
                throw refusal("there is more text after the end of the JSON");
            }
        } catch (StreamConstraintsException e) {
            throw refusal("it nests deeper than " + StrictJson.MAX_DEPTH + " levels, or has an overlong key or number");
        } catch (StreamReadException e) {
            TokenStreamLocation at = requireNonNullElse(e.getLocation(), TokenStreamLocation.NA);
            boolean atUnclosedEnd = json.currentLocation().getByteOffset() >= spool.size()
                    && spool.from(spool.size() - 1).read() != '}';
            if (!offsets.isEmpty() && (e instanceof UnexpectedEndOfInputException || atUnclosedEnd)) {
                throw refusal("the file is cut off before its end");
            }
            String fault = String.valueOf(e.getOriginalMessage()).startsWith("Duplicate")
                    ? "a key appears twice"
                    : "it is not valid JSON";
            throw refusal("%s at line %d, column %d".formatted(fault, at.getLineNr(), at.getColumnNr()));
        }
    }

    /** Passes over a value without keeping it, and refuses one that would be too large to hold later. */
    private static void skipItem(JsonParser json, String section) {
        long start = json.currentTokenLocation().getByteOffset();
        int depth = 0;
        for (int tokens = 1; ; tokens++) {
            JsonToken token = json.currentToken();
            depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            boolean streamed = depth == 1
                    && token == JsonToken.VALUE_STRING
                    && section.equals(Format.FILES)
                    && "data".equals(json.currentName());
            long here = json.currentTokenLocation().getByteOffset();
            if (tokens > MAX_ITEM_TOKENS || here - start > MAX_ITEM_BYTES) {
                throw itemTooLarge(section);
            }
            if (depth == 0) {
                return;
            }
            json.nextToken();
            if (streamed) {
                start += json.currentTokenLocation().getByteOffset() - here;
            }
        }
    }
}
