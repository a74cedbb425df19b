package dev.quarterdeck.tools.skill;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.scripted.ScriptedRequest;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

class SkillTests {

    private static final String TIDES =
            "---\nname: tides\ndescription: Use when: someone asks about tides.\nlicense: MIT\n---\nRead the table.\n";

    @AutoClose
    static final TestServer server = TestServer.start();

    private final Path root = server.configDir().resolve("skills");

    @BeforeEach
    void emptyTheFolder() throws IOException {
        FileSystemUtils.deleteRecursively(root);
    }

    private Path drop(String path, String text) throws IOException {
        Path file = root.resolve(path);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private static ScriptedRequest firstRequest() {
        server.model().script(request -> ScriptedReply.say("Done."));
        server.session("command").ask("go").result();
        return server.model().requests().getLast();
    }

    private static ToolResult load(Map<String, ?> arguments) {
        server.model().script(Script.inTurn(ScriptedReply.call("load_skill", arguments), ScriptedReply.say("Done.")));
        return server.session("command").ask("go").last(Event.ToolEnd.class).result();
    }

    private static JsonNode open(String name) {
        return server.get("/api/skills/" + name).expect(200);
    }

    private static HttpReply save(String name, Map<String, ?> edit) {
        return server.request("PUT", "/api/skills/" + name, edit);
    }

    private static void delete(String name) {
        String path =
                "/api/skills/" + name + "?version=" + open(name).get("version").asString();
        assertThat(server.request("DELETE", path, null).status()).isEqualTo(204);
    }

    @Test
    void brokenSkillsAreListedAndLeaveNoTraceInARequest() throws IOException {
        drop("vague/SKILL.md", "---\nname: vague\n---\nText");
        drop("nested/nested/SKILL.md", TIDES);
        drop("loose.md", TIDES);

        ScriptedRequest request = firstRequest();

        assertThat(request.toolNames()).doesNotContain("load_skill");
        assertThat(request.system()).doesNotContainIgnoringCase("skill");
        assertThat(server.get("/api/skills").text()).contains("description is missing", "has no SKILL.md", "loose.md");
    }

    @Test
    void theDescriptionIsInThePromptAndTheRestIsLoadedOnDemand() throws IOException {
        drop("tides/references/table.csv", "noon,4.2\n" + "x".repeat(50_000) + "end");
        Files.write(
                root.resolve("tides/skill.md.txt"), TIDES.replace("\n", "\r\n").getBytes(UTF_16));

        assertThat(firstRequest().system())
                .contains("- tides: Use when: someone asks about tides.")
                .doesNotContain("Read the table.");
        assertThat(load(Map.of("name", "Tides")).content())
                .startsWith("Read the table.")
                .endsWith("]\n- references/table.csv");
        assertThat(load(Map.of("name", "tides", "file", "references/table.csv")).content())
                .startsWith("noon,4.2")
                .contains("Read on with offset");
        assertThat(load(Map.of("name", "tides", "file", "references/table.csv", "offset", 50_008))
                        .content())
                .isEqualTo("xend");
        assertThat(load(Map.of("name", "moon")).content()).endsWith("The skills are: tides.");
    }

    @Test
    void nothingOutsideASkillsFolderIsReadWrittenOrDeleted(@TempDir Path outside) throws IOException {
        Path other = Files.writeString(outside.resolve("SKILL.md"), TIDES);
        drop("tides/SKILL.md", TIDES);
        drop("sibling/note.txt", "note");
        Files.createSymbolicLink(root.resolve("tides/out"), outside);
        Files.createSymbolicLink(root.resolve("sibling/SKILL.md"), other);
        Files.createSymbolicLink(root.resolve("linked"), outside);

        for (String file : List.of("out/SKILL.md", "../sibling/note.txt", other.toString())) {
            assertThat(load(Map.of("name", "tides", "file", file)).content()).contains("has no file");
        }
        assertThat(open("tides").get("files")).isEmpty();
        for (String name : List.of("linked", "sibling")) {
            assertThat(open(name).at("/entry/problem/cause").asString()).contains("not followed");
            save(name, Map.of("version", open(name).get("version").asString(), "text", TIDES + "More"))
                    .problem(409);
            delete(name);
        }
        delete("tides");
        assertThat(root).isEmptyDirectory();
        assertThat(other).hasContent(TIDES);
    }

    @Test
    void anEditKeepsOtherFieldsAndOverwritesNothingThatItHasNotSeen() throws IOException {
        String first = save("tides", Map.of("description", "Tides.", "instructions", "Look."))
                .expect(200)
                .get("version")
                .asString();
        Path file = root.resolve("tides/SKILL.md");
        assertThat(file).hasContent("---\nname: tides\ndescription: Tides.\n---\nLook.\n");
        drop("tides/SKILL.md", TIDES);

        assertThat(save("tides", Map.of("version", first, "text", TIDES)).problem(409))
                .contains("has changed");
        assertThat(save("Bad_Name", Map.of("text", TIDES)).text()).contains("single hyphens");
        save(
                        "tides",
                        Map.of(
                                "version",
                                open("tides").get("version").asString(),
                                "description",
                                "New.",
                                "instructions",
                                "Go."))
                .expect(200);

        assertThat(file).hasContent("---\nname: tides\ndescription: New.\nlicense: MIT\n---\nGo.\n");
    }
}
