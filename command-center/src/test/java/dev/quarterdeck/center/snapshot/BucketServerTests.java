package dev.quarterdeck.center.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.center.CommandCenter;
import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.snapshot.hub.HubStandIn;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;

class BucketServerTests {

    @TempDir
    Path temp;

    @AutoClose
    private final HubStandIn hub = new HubStandIn();

    @AutoClose
    private final HttpClient http = HttpClient.newHttpClient();

    static ServerOptions withBucket(Host host, HubStandIn hub) {
        return with(host, variables(hub), Deployment.PERSONAL);
    }

    @Test
    void aServerRestoresAtItsStartAndSyncsOnRequestAndAtItsEnd() throws Exception {
        new Replica(Host.withSession(temp, "a").options(), hub.bucket()).sync(false);
        Host host = Host.blank(temp);
        ServerOptions options = withBucket(host, hub);
        Path file = temp.resolve("backup.zip");
        String last;
        try (ConfigurableApplicationContext server = CommandCenter.start(options)) {
            assertThat(host.read("workspace/sessions/a/notes.txt")).isEqualTo("of a");
            post(server, "/api/sessions");
            assertThat(post(server, "/api/sync").path("state").asString()).isEqualTo("synced");
            hub.recover();
            post(server, "/api/sync");
            assertThat(hub.requests).allMatch(request -> request.startsWith("GET"));

            Backups.backUp(options, file, false);
            assertThatThrownBy(() -> Backups.restore(options, file, true)).hasMessageContaining("in use");

            String newest = post(server, "/api/sessions").path("id").asString();
            post(server, "/api/sync");
            send(server, "DELETE", "/api/sessions/" + newest + "?permanent=true");
            // What the next start does if the server is killed here.
            new Replica(options, hub.bucket()).checkLocalData();
            assertThat(post(server, "/api/sync").path("state").asString()).isEqualTo("synced");

            hub.isPrivate = false;
            last = post(server, "/api/sessions").path("id").asString();
            JsonNode failed = post(server, "/api/sync");
            assertThat(failed.path("state").asString()).isEqualTo("failed");
            assertThat(failed.path("problem").asString()).contains(HubStandIn.ID, "Make it private");
            hub.isPrivate = true;
        }

        Host next = Host.blank(temp);
        BucketSync.restore(withBucket(next, hub)).close();
        assertThat(next.sessions()).hasSize(3).contains(last);
        Host fromFile = Host.blank(temp);
        Backups.restore(fromFile.options(), file, false);
        assertThat(fromFile.sessions()).hasSize(2);
    }

    @Test
    void wrongVariablesAndPostgresAreRefusedByName() throws IOException {
        Host host = Host.blank(temp);
        Map.of("HF_BUCKET", "../x", "HF_BUCKET_TOKEN", "", "QUARTERDECK_SYNC_SECONDS", "0", "HF_ENDPOINT", "hub")
                .forEach((name, value) -> {
                    var wrong = new HashMap<>(variables(hub));
                    wrong.put(name, value);
                    assertThatThrownBy(() -> BucketSync.restore(with(host, wrong, Deployment.PERSONAL)))
                            .hasMessageContaining(name);
                });
        Deployment postgres = Deployment.PERSONAL.withDatabaseUrl("jdbc:postgresql:unused");
        assertThatThrownBy(() -> BucketSync.restore(with(host, variables(hub), postgres)))
                .hasMessageContaining("pg_dump");
        assertThat(hub.requests).isEmpty();

        var expired = new HashMap<>(variables(hub));
        expired.put("HF_BUCKET_TOKEN", "hf_expired");
        assertThatThrownBy(() -> BucketSync.restore(with(host, expired, Deployment.PERSONAL)))
                .hasMessageContaining("HF_BUCKET_TOKEN is not accepted");
    }

    private static Map<String, String> variables(HubStandIn hub) {
        return Map.of("HF_BUCKET", HubStandIn.ID, "HF_BUCKET_TOKEN", HubStandIn.TOKEN, "HF_ENDPOINT", hub.endpoint());
    }

    private static ServerOptions with(Host host, Map<String, String> variables, Deployment deployment) {
        return new ServerOptions(
                "127.0.0.1",
                0,
                host.options().configDir(),
                host.options().workspaceDir(),
                false,
                variables,
                deployment);
    }

    private JsonNode post(ConfigurableApplicationContext server, String path) throws Exception {
        return send(server, "POST", path);
    }

    private JsonNode send(ConfigurableApplicationContext server, String method, String path) throws Exception {
        String port = server.getEnvironment().getRequiredProperty("local.server.port");
        HttpResponse<String> reply = http.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                        .header("Content-Type", "application/json")
                        .method(method, HttpRequest.BodyPublishers.ofString("{}"))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(reply.statusCode()).as(reply.body()).isLessThan(300);
        return Json.MAPPER.readTree(reply.body());
    }
}
