package dev.quarterdeck.center.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.json.Json;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class SettingsStoreTests {

    private static final String LOCAL = """
            {"providers": [{"name": "café", "endpoint": " http://localhost:11434/v1/chat/completions/", "token": " sk-canary\\n"}],
             "models": [{"name": "first", "provider": "café"}, {"name": "second", "provider": "café"}]}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAFileAsEditorsSaveItAndValuesAsPeoplePasteThem(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            Files.writeString(file(), mark + LOCAL.replace("\n", "\r\n"), Charset.forName(charset));

            ModelSettings models = store().models();

            assertThat(models.providers())
                    .containsExactly(new ModelSettings.Provider(
                            "café", "http://localhost:11434/v1", "sk-canary", Map.of(), null));
            assertThat(models.assignments()).isEqualTo(Map.of("default", "first"));
        }
    }

    @Test
    void asksForUtf8WhenTheCodePageIsUnknown() throws IOException {
        Files.writeString(file(), "\n" + LOCAL, StandardCharsets.ISO_8859_1);

        assertThatThrownBy(store()::models).hasMessageContainingAll("line 2", "UTF-8");
    }

    @Test
    void aSyntaxErrorNamesItsLineQuotesNothingAndIsNeverOverwritten() throws IOException {
        Files.writeString(file(), "{\"limits\": {\"max_steps\": 7}}");
        SettingsStore store = store();
        String broken = "{\n\"limits\": {},\n\"token\": skcanary\n}";
        Files.writeString(file(), broken);

        for (Runnable use : List.<Runnable>of(store::models, store::masked, () -> save(store, json("{}")))) {
            assertThatThrownBy(use::run)
                    .hasMessageContainingAll(file().toString(), "line 3", "Correct")
                    .hasMessageNotContaining("canary");
        }
        assertThat(file()).hasContent(broken);
        assertThat(store.get(Limits.SECTION).maxSteps()).isEqualTo(7);
        assertThat(store().get(Limits.SECTION)).isEqualTo(Limits.SECTION.defaults());

        Files.delete(file());
        assertThat(store.models().models()).isEmpty();
    }

    @Test
    void aHandEditAppliesEvenWithTheSameSizeAndTimestamp() throws IOException {
        var time = Files.getLastModifiedTime(Files.writeString(file(), "{\"limits\": {\"max_steps\": 7}}"));
        SettingsStore store = store();
        Files.setLastModifiedTime(Files.writeString(file(), "{\"limits\": {\"max_steps\": 8}}"), time);

        assertThat(store.get(Limits.SECTION).maxSteps()).isEqualTo(8);
        assertThat(store.get(Limits.SECTION).idleTimeoutSeconds()).isEqualTo(300);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'providers': {}}                                                             | providers must be a list
            {'providers': [3]}                                                            | providers[0] must be an object
            {'providers': [{'endpoint': 'http://a'}]}                                     | providers[0].name
            {'providers': [{'name': 'p', 'endpoint': 'sk-canary'}]}                       | providers[0].endpoint
            {'providers': [{'name': 'p', 'endpoint': 'http://a:99999'}]}                  | providers[0].endpoint
            {'providers': [{'name': 'p', 'endpoint': 'http://me:canary@a'}]}              | providers[0].endpoint
            {'providers': [{'name': 'p', 'endpoint': 'http://a', 'token': 'canary\\nb'}]} | providers[0].token
            {'providers': [{'name': 'p', 'chat_model': 'b', 'headers': {'A b': 'c'}}]}    | providers[0].headers
            {'providers': [{'name': 'p', 'chat_model': 'b', 'headers': {'A': 'é'}}]}      | providers[0].headers.A
            {'providers': [PROVIDER, PROVIDER]}                                           | providers[1].name repeats
            {'providers': [PROVIDER], 'models': [{'name': 'm', 'provider': 'q'}]}         | models[0].provider names the unknown
            {'providers': [PROVIDER], 'models': [{MODEL, 'tool_mode': 'xml'}]}            | models[0].tool_mode
            {'providers': [PROVIDER], 'models': [{MODEL, 'context_window': 0.5}]}         | models[0].context_window
            {'providers': [PROVIDER], 'models': [{MODEL, 'input_price': -1}]}             | models[0].input_price
            {'assignments': {'code': 'none'}}                                             | assignments.code
            {'limits': {'max_steps': 0}}                                                  | in limits, max_steps
            {'limits': {'max_steps': 'many'}}                                             | in limits, max_steps
            {'theme': 4}                                                                  | theme must be text
            """)
    void aRefusalNamesItsKeyAndSavesNothing(String document, String named) {
        JsonNode sent = json(document.replace("PROVIDER", "{'name': 'p', 'endpoint': 'http://my_host:1'}")
                .replace("MODEL", "'name': 'm', 'provider': 'p'"));

        assertThatThrownBy(() -> save(store(), sent))
                .isInstanceOf(ProblemException.class)
                .hasMessageContaining(named)
                .hasMessageNotContaining("canary");
        assertThat(file()).doesNotExist();
    }

    @Test
    void savingKeepsWhatItDoesNotKnowInAFileThatOnlyItsOwnerReads() throws IOException {
        String document = "{'limits': {'later': null}, 'mine': {'list': [1, 2.5, null], 'password': 'canary'}}";
        Files.writeString(file(), json(document).toString());
        SettingsStore store = store();

        assertThat(save(store, store.masked()).toString()).doesNotContain("canary");

        assertThat(Json.MAPPER.readTree(file())).isEqualTo(json(document));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file())))
                .isEqualTo("rw-------");
    }

    @Test
    void theEnvironmentGivesAModelThatIsNeitherSavedNorShown() {
        SettingsStore store = store(Map.of("LLM_BASE_URL", "http://a/v1/", "LLM_MODEL", "m", "LLM_API_KEY", "canary "));

        assertThat(save(store, store.masked())).isEmpty();

        assertThat(store.models().providers())
                .containsExactly(new ModelSettings.Provider("environment", "http://a/v1", "canary", Map.of(), null));
        assertThat(store.models().assignments()).containsEntry("default", "m");
        assertThat(file()).content().doesNotContain("canary");
    }

    @Test
    void aKeyFromTheEnvironmentGoesOnlyWhereItIsMeant() {
        save(store(), json("""
                {'providers': [{'name': 'a', 'endpoint': 'http://a'}, {'name': 'b', 'endpoint': 'http://b'},
                               {'name': 'hub', 'endpoint': 'https://router.huggingface.co/v1'},
                               {'name': 'lookalike', 'endpoint': 'https://huggingface.co.example/v1'}],
                 'models': [{'name': 'm', 'provider': 'b'}]}"""));

        assertThat(store(Map.of("LLM_API_KEY", "key", "HF_TOKEN", "hf"))
                        .models()
                        .providers())
                .extracting(ModelSettings.Provider::token)
                .containsExactly("", "key", "hf", "");
        assertThat(store(Map.of("LLM_API_KEY", "key", "LLM_BASE_URL", "http://a"))
                        .models()
                        .providers())
                .extracting(ModelSettings.Provider::token)
                .containsOnly("");
    }

    @Test
    void aSaveCheckRefusesAChangeToItsSectionAndNoOther() throws IOException {
        var refusing = new SaveCheck<>(Limits.SECTION, limits -> {
            throw ProblemException.conflict("not on this server");
        });
        var options = new ServerOptions("127.0.0.1", 0, folder, folder, false, Map.of());
        var store = new SettingsStore(options, Optional.empty(), List.of(), List.of(refusing));
        Files.writeString(file(), "{\"limits\": {\"max_steps\": 5}}");
        JsonNode changed = json("{'limits': {'max_steps': 6}}");

        assertThat(store.check(changed)).containsExactly(new SettingProblem("limits", "not on this server"));
        assertThatThrownBy(() -> save(store, changed)).hasMessageContaining("not on this server");
        save(store, json("{'limits': {'max_steps': 5}, 'theme': 'dark'}"));
        assertThat(store.theme()).isEqualTo("dark");
    }

    static JsonNode json(String singleQuoted) {
        return Json.MAPPER.readTree(singleQuoted.replace('\'', '"'));
    }

    private static JsonNode save(SettingsStore store, JsonNode sent) {
        return store.saveIf(any -> true, sent).orElseThrow();
    }

    private Path file() {
        return folder.resolve("settings.json");
    }

    private SettingsStore store() {
        return store(Map.of());
    }

    private SettingsStore store(Map<String, String> environment) {
        return new SettingsStore(
                new ServerOptions("127.0.0.1", 0, folder, folder, false, environment),
                Optional.empty(),
                List.of(),
                List.of());
    }
}
