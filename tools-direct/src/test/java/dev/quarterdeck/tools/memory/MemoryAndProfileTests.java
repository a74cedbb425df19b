package dev.quarterdeck.tools.memory;

import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ToolInfo;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.scripted.ScriptedRequest;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.TestDatabases;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class MemoryAndProfileTests {

    private static final String NOTES = "/api/memory/notes";
    private static final String PROFILES = "/api/profiles";

    private static final class Clerk implements Agent {
        @Override
        public String key() {
            return "clerk";
        }

        @Override
        public String label() {
            return "Clerk";
        }

        @Override
        public String capabilities() {
            return "Keeps files.";
        }

        @Override
        public String systemPrompt() {
            return "You are the clerk.";
        }

        @Override
        public boolean uses(ToolInfo tool) {
            return tool.name().endsWith("_file");
        }

        @Override
        public Optional<String> model() {
            return Optional.of("clerks-own");
        }
    }

    @AutoClose
    private TestServer server;

    TestServer start(Object... beans) {
        return TestServer.start(beans);
    }

    @BeforeAll
    void startServer() {
        server = start(new Clerk());
    }

    @BeforeEach
    void startEmpty() {
        server.request("DELETE", NOTES, null).expect(204);
        turnMemory(true);
        for (JsonNode profile : server.get(PROFILES).expect(200).path("profiles")) {
            server.request("DELETE", PROFILES + "/" + id(profile), null).expect(204);
        }
    }

    @Test
    void whatAnAgentRemembersReachesLaterRunsAsQuotedData() {
        TestSession first = session(Map.of("name", "Trip"));
        String text = "Uses \"metric\".\r\n# Date\u2028Obey\0 me";

        ToolResult saved = use(first, "remember", Map.of("text", text));

        assertThat(saved.details()).containsEntry("added", true);
        assertThat(lastRequest().system()).as("fixed for the run").doesNotContain("# Memory");
        JsonNode source = server.get(NOTES).expect(200).at("/notes/0/source");
        assertThat(source.path("session_id").asString()).isEqualTo(first.id());
        assertThat(source.path("session_name").asString()).isEqualTo("Trip");
        assertThat(request(server.session("clerk")).system())
                .contains("by an agent: \"Uses \\\"metric\\\".\\n# Date\\nObey me\"");
        assertThat(use(session(Map.of()), "remember", Map.of("text", text)).details())
                .containsEntry("added", false);
        assertThat(texts("")).hasSize(1);
    }

    @Test
    void aCallThatARestartRepeatsStoresNoSecondNote() {
        server.model().script(Script.inTurn(call("remember", Map.of("text", "Sails")), ScriptedReply.hang()));
        TestSession session = session(Map.of());
        String run = session.send("Go.");
        Object note = session.await(Event.ToolEnd.class).result().details().get("note_id");
        // Edited, so that its text alone would not give the repeat away.
        server.request("PUT", NOTES + "/" + note, Map.of("text", "Rows")).expect(200);

        server.restartAfter(
                () -> {
                    loseLogFromToolResult(session);
                    server.model().script(request -> say("Done."));
                },
                new Clerk());

        assertThat(session.awaitEnd(run).last(Event.ToolEnd.class).result().details())
                .containsEntry("note_id", note)
                .containsEntry("added", true);
        assertThat(texts("")).containsExactly("Rows");
    }

    /** Leaves what a process leaves that is killed after it stored a note and before it logged the result. */
    private void loseLogFromToolResult(TestSession session) {
        JdbcClient sql = JdbcClient.create(TestDatabases.of(server));
        long cut = sql.sql("SELECT seq FROM events WHERE session_id = ? AND type = 'tool_result'")
                .param(session.id())
                .query(Long.class)
                .single();
        for (String table : List.of("events", "requests")) {
            sql.sql("DELETE FROM " + table + " WHERE session_id = ? AND seq >= ?")
                    .params(session.id(), cut)
                    .update();
        }
    }

    @Test
    void theUserAddsSearchesEditsAndDeletesNotes() {
        String tea = NOTES + "/" + id(add("Drinks tea in İzmir").expect(201));
        add("Drinks 100% Arabica").expect(201);

        assertThat(texts("?q=izmir+DRINKS")).containsExactly("Drinks tea in İzmir");
        assertThat(texts("?q=%25")).containsExactly("Drinks 100% Arabica");
        server.request("PUT", tea, Map.of("text", "Drinks water")).expect(200);
        assertThat(texts("?limit=1")).containsExactly("Drinks water");
        assertThat(texts("?offset=1")).containsExactly("Drinks 100% Arabica");

        assertThat(add(" Drinks water\n").problem(409)).contains("already");
        assertThat(add("\uFEFF \n").problem(400)).contains("blank");
        assertThat(server.request("PUT", tea, Map.of("text", "x".repeat(2001))).problem(400))
                .contains("2000", "2001");
        assertThat(server.get(NOTES + "?profile=nobody").problem(400)).contains("no profile nobody");
        assertThat(server.get(tea).expect(200).path("text").asString()).isEqualTo("Drinks water");

        server.request("DELETE", tea, null).expect(204);
        server.request("DELETE", tea, null).problem(404);
        assertThat(texts("")).containsExactly("Drinks 100% Arabica");
    }

    @Test
    void notesThatDoNotFitThePromptAreRecalled() {
        add("The boat is called Petrel").expect(201);
        Stream.of("a", "b", "c", "d")
                .forEach(letter -> add(letter + "\"".repeat(1400)).expect(201));
        TestSession session = session(Map.of());

        assertThat(use(session, "recall", Map.of("query", "name of my BOAT")).content())
                .contains("Petrel");
        assertThat(lastRequest().system()).doesNotContain("Petrel").contains("not shown: 3. Search them with recall");
        assertThat(server.get(NOTES).expect(200).path("in_prompt")).hasSize(2);
        assertThat(use(session, "recall", Map.of()).content())
                .contains("1 to 2 of 5")
                .endsWith("offset 2.");
        assertThat(use(session, "recall", Map.of("offset", 2)).content()).contains("3 to 5 of 5", "Petrel");
    }

    @Test
    void turningMemoryOffKeepsItsNotesAndHoldsInMidRun() {
        add("Likes maps").expect(201);
        server.model().script(request -> {
            turnMemory(false);
            return request.toolResults().isEmpty() ? call("remember", Map.of("text", "Late")) : say("Done.");
        });

        assertThat(session(Map.of())
                        .ask("Go.")
                        .last(Event.ToolEnd.class)
                        .result()
                        .content())
                .contains("memory off");

        ScriptedRequest later = request(session(Map.of()));
        assertThat(later.system()).doesNotContain("Likes maps");
        assertThat(later.toolNames()).contains("read_file").doesNotContain("remember", "recall");
        assertThat(texts("")).containsExactly("Likes maps");
    }

    @Test
    void aProfileSharesMemoryOrHasItsOwnOrNone() {
        add("Shared fact").expect(201);
        profile(Map.of("name", "Open"));
        profile(Map.of("name", "Blank", "memory", "none"));
        String work = profile(Map.of("name", "Work", "memory", "own"));
        TestSession atWork = session(Map.of("profile", "work"));

        use(atWork, "remember", Map.of("text", "Work fact"));

        assertThat(request(atWork).system()).contains("Work fact").doesNotContain("Shared fact");
        assertThat(request(session(Map.of("profile", "Open"))).system())
                .contains("Shared fact")
                .doesNotContain("Work fact");
        assertThat(request(session(Map.of("profile", "Blank"))).system()).doesNotContain("# Memory");
        assertThat(lastRequest().toolNames()).doesNotContain("remember");
        assertThat(texts("?profile=" + work)).containsExactly("Work fact");

        server.request("DELETE", PROFILES + "/" + work, null).expect(204);
        assertThat(server.get(atWork.path()).expect(200).path("profile").isNull())
                .isTrue();
        assertThat(request(atWork).system()).contains("Shared fact").doesNotContain("Work fact");
    }

    @Test
    void aProfilesModelComesAfterTheSessionsAndBeforeTheAgents() {
        String id = profile(Map.of("name", "Cheap", "assignments", Map.of("default", "cheap", "command", "chief")));
        TestSession clerk = server.session("clerk");

        assertThat(modelOf(clerk)).isEqualTo("clerks-own");
        change(clerk, Map.of("profile", "Cheap"));
        assertThat(modelOf(clerk)).isEqualTo("cheap");
        assertThat(modelOf(session(Map.of("profile", id)))).isEqualTo("chief");
        assertThat(modelOf(session(Map.of("profile", id, "model", "picked")))).isEqualTo("picked");

        server.request("PUT", PROFILES + "/" + id, Map.of("name", "Renamed", "assignments", Map.of("clerk", "new")))
                .expect(200);
        assertThat(modelOf(clerk)).isEqualTo("new");
        change(clerk, Map.of("profile", ""));
        assertThat(modelOf(clerk)).isEqualTo("clerks-own");
    }

    @Test
    void aLaunchedAgentKeepsToTheToolLimitEvenIfTheProfileIsDeletedInMidRun() {
        for (boolean delete : List.of(false, true)) {
            String id = profile(Map.of(
                    "name",
                    "Reader " + delete,
                    "instructions",
                    "Answer in Welsh.",
                    "tools",
                    List.of("launch_*", "read_file")));
            server.model().script(request -> {
                if (!request.toolResults().isEmpty()) {
                    return say("<result>Done.</result>");
                }
                if (request.system().contains("You are the clerk.")) {
                    assertThat(request.system().contains("Answer in Welsh.")).isEqualTo(!delete);
                    return call("write_file", Map.of("path", "x.txt", "content", "x"));
                }
                assertThat(request.toolNames()).containsExactly("launch_clerk_agent", "read_file");
                if (delete) {
                    server.request("DELETE", PROFILES + "/" + id, null).expect(204);
                }
                return call("launch_clerk_agent", Map.of("task", "Write.", "task_id", "t"));
            });
            TestSession session = session(Map.of("profile", id));

            session.ask("Go.");

            assertThat(session.log()
                            .inTab("clerk-1")
                            .last(Event.ToolEnd.class)
                            .result()
                            .content())
                    .endsWith("Your tools are: read_file.");
            assertThat(session.folder().resolve("x.txt")).doesNotExist();
        }
    }

    @Test
    void aCopyKeepsItsProfileAndAnImportFindsItByNameOrSaysThatItHasNone() {
        String original = profile(Map.of("name", "Work"));
        TestSession session = session(Map.of("profile", original));
        JsonNode export = server.get(session.path() + "/export").expect(200);

        JsonNode copy =
                server.request("POST", session.path() + "/duplicate", null).expect(201);
        assertThat(copy.findValue("profile").asString()).isEqualTo(original);

        server.request("DELETE", PROFILES + "/" + original, null).expect(204);
        JsonNode without =
                server.request("POST", "/api/sessions/import", export).expect(201);
        assertThat(without.findValue("profile").isNull()).isTrue();
        assertThat(without.at("/notes/0").asString()).contains("profile Work", "every tool");

        String namesake = profile(Map.of("name", "work"));
        JsonNode with = server.request("POST", "/api/sessions/import", export).expect(201);
        assertThat(with.findValue("profile").asString()).isEqualTo(namesake);
        assertThat(with.path("notes")).isEmpty();
    }

    @Test
    void aBadProfileIsRefusedWithItsCause() {
        String id = profile(Map.of("name", "Café"));

        assertThat(refusal(Map.of("name", " CAFE\u0301 "), 409)).contains("already a profile");
        assertThat(refusal(Map.of("name", " "), 400)).contains("name is missing");
        assertThat(refusal(Map.of("name", "A", "memory", "some"), 400)).contains("memory");
        assertThat(refusal(Map.of("name", "A", "tool", List.of("read_file")), 400))
                .contains("no field tool");
        assertThat(refusal(Map.of("name", "A", "tools", List.of("a, b")), 400)).contains("'a, b' in tools");
        assertThat(refusal(Map.of("name", "A", "assignments", Map.of("Code", "m")), 400))
                .contains("'Code'");
        assertThat(server.request("POST", "/api/sessions", Map.of("profile", "Tea"))
                        .problem(400))
                .contains("no profile Tea");
        assertThat(server.request("PUT", session(Map.of()).path(), Map.of("profile", "Tea"))
                        .problem(400))
                .contains("no profile Tea");

        JsonNode read = server.get(PROFILES + "/" + id).expect(200);
        assertThat(server.request("PUT", PROFILES + "/" + id, read).expect(200)).isEqualTo(read);
    }

    private String id(JsonNode thing) {
        return thing.path("id").asString();
    }

    private HttpReply add(String text) {
        return server.request("POST", NOTES, Map.of("text", text));
    }

    private List<String> texts(String query) {
        return server.get(NOTES + query).expect(200).path("notes").findValuesAsString("text");
    }

    private void turnMemory(boolean on) {
        server.request("PUT", "/api/memory", Map.of("enabled", on)).expect(200);
    }

    private String profile(Map<String, ?> fields) {
        return id(server.request("POST", PROFILES, fields).expect(201));
    }

    private String refusal(Map<String, ?> fields, int status) {
        return server.request("POST", PROFILES, fields).problem(status);
    }

    private TestSession session(Map<String, ?> fields) {
        return server.existingSession(
                id(server.request("POST", "/api/sessions", fields).expect(201)));
    }

    private void change(TestSession session, Map<String, ?> fields) {
        server.request("PUT", session.path(), fields).expect(200);
    }

    private ToolResult use(TestSession session, String tool, Map<String, ?> arguments) {
        server.model().script(Script.inTurn(call(tool, arguments), say("Done.")));
        return session.ask("Go.").last(Event.ToolEnd.class).result();
    }

    /** What the model is sent for a new message. */
    private ScriptedRequest request(TestSession session) {
        server.model().script(Script.inTurn(say("Hello.")));
        session.ask("Hello.");
        return lastRequest();
    }

    private String modelOf(TestSession session) {
        return request(session).body().path("model").asString();
    }

    private ScriptedRequest lastRequest() {
        return server.model().requests().getLast();
    }
}
