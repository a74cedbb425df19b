package dev.quarterdeck.center.snapshot.hub;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.json.Json;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** The files of one bucket. A file appears whole or not at all; nothing else about the service is transactional. */
public final class HubBucket {

    private static final int TRIES = 4;
    private static final int OPERATIONS_PER_BATCH = 100;
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);
    private static final Pattern NEXT_PAGE = Pattern.compile("<([^>]+)>\\s*;\\s*rel=\"?next");
    private static final Pattern SECONDS_TO_WAIT = Pattern.compile("(?:^|;\\s*t=)(\\d{1,6})\\b");
    private static final MediaType BYTES = MediaType.get("application/octet-stream");

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Reply(int status, Headers headers, byte[] body) {}

    private record Grant(HttpUrl storage, String token, Instant expires) {}

    // It drops the token when a download is redirected to another host.
    private final OkHttpClient client = new OkHttpClient.Builder()
            .readTimeout(Duration.ofMinutes(1))
            .writeTimeout(Duration.ofMinutes(1))
            .callTimeout(Duration.ofMinutes(10))
            .followSslRedirects(false)
            .build();
    private final HttpUrl endpoint;
    private final String id;
    private final String token;
    private final Duration firstPause;
    private @Nullable Grant grant;

    /**
     * @param id {@code namespace/name}
     * @param firstPause before a failed request is repeated; later ones double
     */
    public HubBucket(String endpoint, String id, String token, Duration firstPause) {
        HttpUrl url = HttpUrl.parse(endpoint);
        if (url == null) {
            throw ProblemException.invalid("HF_ENDPOINT must be an address such as https://huggingface.co.");
        }
        this.endpoint = url;
        this.id = id;
        this.token = token;
        this.firstPause = firstPause;
    }

    public String id() {
        return id;
    }

    /** Makes the bucket if there is none. */
    public void ensureExists() throws IOException {
        Reply info = send(hub(api("")));
        if (info.status() != 404) {
            accepted(info);
            return;
        }
        // Clients have said this in both ways. Whether it was understood is checked before anything is written.
        byte[] body = Json.MAPPER.writeValueAsBytes(Map.of("private", true, "visibility", "private"));
        Reply made = send(hub(api("")).post(RequestBody.create(body, MediaType.get("application/json"))));
        if (made.status() != 409) {
            accepted(made);
        }
    }

    public boolean isPrivate() throws IOException {
        return json(send(hub(api("")))).path("private").asBoolean(false);
    }

    /** The paths of all files under a folder, from that folder on. */
    public Set<String> list(String folder) throws IOException {
        var paths = new HashSet<String>();
        var visited = new HashSet<HttpUrl>();
        HttpUrl page = api("/tree")
                .newBuilder()
                .addPathSegment(folder)
                .addQueryParameter("recursive", "true")
                .build();
        while (page != null) {
            Reply reply = send(hub(page));
            if (visited.isEmpty() && "EntryNotFound".equals(reply.headers().get("X-Error-Code"))) {
                break;
            }
            JsonNode items = json(reply);
            if (!items.isArray() || !visited.add(page)) {
                throw notUnderstood();
            }
            for (JsonNode item : items) {
                String path = item.path("path").asString("");
                if (item.path("type").asString("").equals("file") && path.startsWith(folder + "/")) {
                    paths.add(path.substring(folder.length() + 1));
                }
            }
            page = nextPage(reply);
        }
        return paths;
    }

    public byte[] read(String path) throws IOException {
        HttpUrl url = endpoint.newBuilder()
                .addPathSegments("buckets/" + id + "/resolve")
                .addPathSegment(path)
                .build();
        Reply reply = send(hub(url));
        if (reply.status() == 404) {
            throw new FileNotFoundException(path + " is not in the bucket");
        }
        return accepted(reply).body();
    }

    public void write(String path, byte[] content) throws IOException {
        if (content.length > XetFile.MAX_BYTES) {
            throw new IOException(path + " is larger than the limit of " + (XetFile.MAX_BYTES >> 20) + " MB");
        }
        XetFile file = XetFile.of(content);
        store("v1/xorbs/default/" + file.xorbHash(), file.xorb());
        store("v1/shards", file.shard());
        batch(List.of(
                Map.of("type", "addFile", "path", path, "xetHash", file.hash(), "mtime", System.currentTimeMillis())));
    }

    public void delete(List<String> paths) throws IOException {
        for (int from = 0; from < paths.size(); from += OPERATIONS_PER_BATCH) {
            batch(paths.stream()
                    .skip(from)
                    .limit(OPERATIONS_PER_BATCH)
                    .map(path -> Map.<String, Object>of("type", "deleteFile", "path", path))
                    .toList());
        }
    }

    private void store(String route, byte[] body) throws IOException {
        Grant current = grant;
        if (current == null || current.expires().isBefore(Instant.now().plusSeconds(60))) {
            JsonNode given = json(send(hub(api("/xet-write-token"))));
            HttpUrl storage = HttpUrl.parse(given.path("casUrl").asString(""));
            if (storage == null) {
                throw notUnderstood();
            }
            current = new Grant(
                    storage,
                    given.path("accessToken").asString(""),
                    Instant.ofEpochSecond(given.path("exp").asLong(0)));
        }
        // Kept only if it works, so that a revoked one is not tried for ever.
        grant = null;
        accepted(send(new Request.Builder()
                .url(current.storage().newBuilder().addPathSegments(route).build())
                .header("Authorization", "Bearer " + current.token())
                .post(RequestBody.create(body, BYTES))));
        grant = current;
    }

    private void batch(List<Map<String, Object>> operations) throws IOException {
        byte[] lines = operations.stream()
                .map(operation -> Json.write(operation) + "\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8);
        Reply reply = send(hub(api("/batch")).post(RequestBody.create(lines, MediaType.get("application/x-ndjson"))));
        // Single operations fail under the status 200 too.
        JsonNode failure = (reply.status() == 422 ? parse(reply) : json(reply))
                .path("failed")
                .path(0);
        if (!failure.isMissingNode()) {
            throw new IOException("the Hub refused " + failure.path("path").asString("a file") + ": "
                    + quoted(failure.path("error").asString("")));
        }
        accepted(reply);
    }

    private @Nullable HttpUrl nextPage(Reply reply) throws IOException {
        Matcher link = NEXT_PAGE.matcher(String.join(",", reply.headers().values("Link")));
        if (!link.find()) {
            return null;
        }
        HttpUrl next = endpoint.resolve(link.group(1));
        if (next == null || !Objects.equals(next.resolve("/"), endpoint.resolve("/"))) {
            throw new IOException("the list of files goes on at another host, which does not get the token");
        }
        return next;
    }

    private HttpUrl api(String route) {
        return endpoint.newBuilder()
                .addPathSegments("api/buckets/" + id + route)
                .build();
    }

    private Request.Builder hub(HttpUrl url) {
        return new Request.Builder().url(url).header("Authorization", "Bearer " + token);
    }

    /** Every request here may be repeated. */
    private Reply send(Request.Builder builder) throws IOException {
        Request request = builder.build();
        for (int attempt = 1; ; attempt++) {
            Duration pause = firstPause.multipliedBy(1L << (attempt - 1));
            try (Response response = client.newCall(request).execute()) {
                int status = response.code();
                boolean busyBatch = status == 409 && request.url().encodedPath().endsWith("/batch");
                if (attempt == TRIES || !(status == 429 || status >= 500 || busyBatch)) {
                    byte[] body = response.body().byteStream().readNBytes(XetFile.MAX_BYTES + 1);
                    return new Reply(status, response.headers(), body);
                }
                String hint = response.header("Retry-After", response.header("RateLimit"));
                Matcher seconds = SECONDS_TO_WAIT.matcher(String.valueOf(hint));
                if (status == 429 && seconds.find()) {
                    pause = Duration.ofSeconds(Long.parseLong(seconds.group(1)));
                }
            } catch (IOException e) {
                if (attempt == TRIES) {
                    throw new IOException(request.url().host() + " does not answer (" + e.getMessage() + ")", e);
                }
            }
            try {
                Thread.sleep(Collections.min(List.of(pause, LONGEST_PAUSE)));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("the transfer was interrupted");
            }
        }
    }

    private Reply accepted(Reply reply) throws IOException {
        if (reply.status() / 100 == 2) {
            return reply;
        }
        String said = quoted(parse(reply).path("error").asString(""));
        String meaning = switch (reply.status()) {
            case 401 -> "HF_BUCKET_TOKEN is not accepted";
            case 403 -> "HF_BUCKET_TOKEN may not write there, or the storage is used up";
            case 404 -> "there is no such bucket, or HF_BUCKET_TOKEN cannot see it";
            case 429 -> "the account has made too many requests";
            default -> "the service failed";
        };
        throw new IOException(meaning + " (HTTP " + reply.status() + (said.isEmpty() ? "" : ": " + said) + ")");
    }

    private JsonNode json(Reply reply) throws IOException {
        JsonNode body = parse(accepted(reply));
        if (!body.isContainer()) {
            throw notUnderstood();
        }
        return body;
    }

    private static JsonNode parse(Reply reply) {
        try {
            return Json.MAPPER.readTree(reply.body());
        } catch (JacksonException e) {
            return Json.MAPPER.missingNode();
        }
    }

    private String quoted(String said) {
        String safe = said.replace(token, "********");
        return safe.substring(0, Math.min(safe.length(), 300));
    }

    private IOException notUnderstood() {
        return new IOException(endpoint.host() + " does not answer like the Hugging Face Hub");
    }
}
