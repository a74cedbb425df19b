package dev.quarterdeck.center.settings;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.center.account.Caller;
import dev.quarterdeck.center.account.Callers;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.config.Version;
import dev.quarterdeck.center.http.Problem;
import dev.quarterdeck.center.json.Json;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

    private static final String UNUSABLE =
            "The server's settings cannot be used. Ask an administrator to correct them.";

    record SectionForm(String key, String title, JsonNode schema, JsonNode defaults) {}

    record SectionForms(List<SectionForm> sections) {}

    record ServerStatus(
            String version,
            boolean demo,
            boolean modelConfigured,
            @Nullable String settingsProblem,
            boolean multiUser,
            boolean administrator) {}

    record SettingProblems(List<SettingProblem> problems) {}

    /** A problem reply that also says which value is refused. */
    record Refusal(
            @JsonUnwrapped Problem problem, @JsonUnwrapped SettingProblem setting) {}

    private final SettingsStore store;
    private final ModelCatalog catalog;
    private final Callers callers;
    private final ServerOptions options;

    SettingsRoutes(SettingsStore store, ModelCatalog catalog, Callers callers, ServerOptions options) {
        this.store = store;
        this.catalog = catalog;
        this.callers = callers;
        this.options = options;
    }

    @GetMapping("/api/settings")
    @OpenTo(USERS)
    ResponseEntity<JsonNode> read() {
        return tagged(callers.current().administrator() ? store.masked() : forUsers());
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
    @OpenTo(USERS)
    ServerStatus status() {
        boolean demo = catalog.isScripted();
        boolean multiUser = options.deployment().multiUser();
        Caller caller = callers.current();
        try {
            boolean hasModel = !store.models().models().isEmpty() || demo;
            return new ServerStatus(Version.CURRENT, demo, hasModel, null, multiUser, caller.administrator());
        } catch (ProblemException e) {
            return new ServerStatus(
                    Version.CURRENT,
                    demo,
                    false,
                    caller.administrator() ? e.getMessage() : UNUSABLE,
                    multiUser,
                    caller.administrator());
        }
    }

    /** Spring calls this for a problem whose cause is a refused key. */
    @ExceptionHandler(RefusedKey.class)
    ResponseEntity<Refusal> refuse(ProblemException problem) {
        return ResponseEntity.badRequest()
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .body(new Refusal(Problem.of(400, problem.getMessage()), RefusedKey.describe(problem)));
    }

    /** Built up rather than masked, so that a new key stays the administrators'. */
    private JsonNode forUsers() {
        try {
            List<Map<String, String>> names = store.models().models().stream()
                    .map(model -> Map.of("name", model.name()))
                    .toList();
            return Json.MAPPER.valueToTree(new TreeMap<>(Map.of("models", names, "theme", store.theme())));
        } catch (ProblemException e) {
            throw ProblemException.conflict(UNUSABLE);
        }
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
