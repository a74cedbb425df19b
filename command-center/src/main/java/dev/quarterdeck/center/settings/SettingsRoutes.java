package dev.quarterdeck.center.settings;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.Version;
import dev.quarterdeck.center.http.Problem;
import dev.quarterdeck.center.json.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.DigestUtils;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** Reads and saves settings, and tells the page whether it can start a run. */
@RestController
final class SettingsRoutes {

    record SectionForm(String key, String title, JsonNode schema, JsonNode defaults) {}

    record SectionForms(List<SectionForm> sections) {}

    record ServerStatus(
            String version,
            boolean demo,
            boolean modelConfigured,
            @Nullable String settingsProblem) {}

    record SettingProblems(List<SettingProblem> problems) {}

    /** A problem reply that also says which value is refused. */
    record Refusal(
            @JsonUnwrapped Problem problem, @JsonUnwrapped SettingProblem setting) {}

    private final SettingsStore store;
    private final ModelCatalog catalog;

    SettingsRoutes(SettingsStore store, ModelCatalog catalog) {
        this.store = store;
        this.catalog = catalog;
    }

    @GetMapping("/api/settings")
    ResponseEntity<JsonNode> read() {
        return tagged(store.masked());
    }

    @PutMapping("/api/settings")
    ResponseEntity<JsonNode> save(
            @RequestBody JsonNode document,
            @RequestHeader(name = HttpHeaders.IF_MATCH, defaultValue = "*") String expected) {
        // A proxy that compresses replies marks their tags as weak, so the tag is looked for inside the header.
        return tagged(store.saveIf(now -> expected.equals("*") || expected.contains(tag(now)), requireObject(document))
                .orElseThrow(() -> ProblemException.conflict(
                        "The settings were not saved, as they have changed since you read them. Read them again, and"
                                + " repeat your change.")));
    }

    @PostMapping("/api/settings/check")
    SettingProblems check(@RequestBody JsonNode document) {
        return new SettingProblems(store.check(requireObject(document)));
    }

    @GetMapping("/api/settings/sections")
    SectionForms sections() {
        return new SectionForms(store.sections().stream()
                .map(section -> new SectionForm(
                        section.declared().key(),
                        section.declared().title(),
                        section.schema().json(),
                        section.defaults()))
                .toList());
    }

    @GetMapping("/api/status")
    ServerStatus status() {
        boolean demo = catalog.isScripted();
        try {
            boolean hasModel = !store.models().models().isEmpty() || demo;
            return new ServerStatus(Version.CURRENT, demo, hasModel, null);
        } catch (ProblemException e) {
            return new ServerStatus(Version.CURRENT, demo, false, e.getMessage());
        }
    }

    /** Spring calls this for a problem whose cause is a refused key. */
    @ExceptionHandler(RefusedKey.class)
    ResponseEntity<Refusal> refuse(ProblemException problem) {
        return ResponseEntity.badRequest()
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .body(new Refusal(Problem.of(400, problem.getMessage()), RefusedKey.describe(problem)));
    }

    private static JsonNode requireObject(JsonNode document) {
        if (!document.isObject()) {
            throw ProblemException.invalid(
                    "The settings must be a JSON object. Send what GET /api/settings gives, with your changes.");
        }
        return document;
    }

    private static ResponseEntity<JsonNode> tagged(JsonNode masked) {
        return ResponseEntity.ok()
                .cacheControl(CacheControl.noStore())
                .eTag(tag(masked))
                .body(masked);
    }

    /** Of the masked document: a hash of the secrets would let a client test its guesses at them. */
    private static String tag(JsonNode masked) {
        return DigestUtils.md5DigestAsHex(Json.MAPPER.writeValueAsBytes(masked));
    }
}
