package dev.quarterdeck.app.rounds;

import static dev.quarterdeck.app.rounds.Client.texts;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.testkit.TestServer;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class SessionViewsTests {
    @AutoClose
    private static final TestServer SERVER = TestServer.start();

    @Test
    void aSearchFindsNamesAndMessagesInAnyCaseAndTakesTextAsText() {
        var client = Client.start(SERVER, "none", say("Der Umsatz stieg um 5% in KÖLN."));
        client.post("/chat", "message", "Sum the \"Straße\"\ncolumn").expect(200);
        SERVER.request("PUT", client.session().path(), Map.of("name", "Résumé 销售"))
                .expect(200);

        for (String found : List.of("RE\u0301SUMÉ", "销售", "köln", "\"strasse\" column", "5%")) {
            assertThat(search(found)).as(found).containsExactly(client.session().id());
        }
        for (String missing : List.of("Um%tz", "Ums_tz", "' OR 1=1 --", "\\", "!", "queued")) {
            assertThat(search(missing)).as(missing).isEmpty();
        }
        assertThat(SERVER.get("/api/sessions?q=" + "x".repeat(1001)).problem(400))
                .contains("q is longer");
    }

    @Test
    void anArchivedSessionIsListedAsSuchAndTakesNoChat() {
        var client = Client.start(SERVER, "none");

        assertThat(client.post("/archive").expect(200).path("status").asString())
                .isEqualTo("archived");

        assertThat(texts(SERVER.get("/api/sessions?status=archived").expect(200).path("sessions"), "/id"))
                .containsExactly(client.session().id());
        assertThat(client.post("/chat/stream", "message", "hello").problem(409)).contains("archived");
        assertThat(client.get("/tabs").path("tabs")).hasSize(1);
    }

    @Test
    void theDescriptionNamesFieldsAsTheWireDoesAndCoversModulesAndProblems() {
        var client = Client.start(SERVER, "none", say("hello"));

        JsonNode api = SERVER.get("/openapi.json").expect(200);

        JsonNode round = client.post("/chat", "message", "hi").expect(200);
        JsonNode schemas = api.at("/components/schemas");
        assertThat(schemas.at("/Round/properties").propertyNames())
                .containsExactlyInAnyOrderElementsOf(round.propertyNames());
        assertThat(schemas.at("/Session/properties").propertyNames())
                .containsExactlyInAnyOrderElementsOf(client.get("").propertyNames());
        assertThat(schemas.at("/Session/properties/hitl_mode/enum").toString()).contains("plan_only");
        assertThat(schemas.at("/Round/properties/plan").toString()).contains("RoundPlan", "null");
        assertThat(schemas.at("/Round/required").toString()).contains("content").doesNotContain("plan");
        assertThat(schemas.propertyNames()).contains("CallDetail").doesNotContain("JsonNode");
        assertThat(api.findValuesAsString("$ref"))
                .allSatisfy(ref ->
                        assertThat(api.at(ref.substring(1)).isObject()).as(ref).isTrue());
        assertThat(api.path("paths").propertyNames())
                .contains("/api/sessions/{id}/kernel/execute", "/api/sessions/{id}/files/{name}");
        assertThat(api.path("paths").path("/api/sessions").at("/post/responses").propertyNames())
                .containsExactlyInAnyOrder("201", "default");
    }

    @Test
    void theDocsPageLoadsOnlyFilesThatTheServerHas() {
        List<String> links = Pattern.compile("(?:src|href)=\"([^\"]+)\"")
                .matcher(SERVER.get("/docs").text())
                .results()
                .map(link -> link.group(1))
                .toList();

        assertThat(links)
                .hasSize(4)
                .allSatisfy(link -> assertThat(SERVER.get("/" + link).status()).isEqualTo(200));
    }

    private static List<String> search(String words) {
        JsonNode found =
                SERVER.get("/api/sessions?q=" + URLEncoder.encode(words, UTF_8)).expect(200);
        assertThat(found.path("sessions")).hasSize(found.path("total").asInt());
        return texts(found.path("sessions"), "/id");
    }
}
