package dev.quarterdeck.app.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.app.ProjectVersion;
import dev.quarterdeck.center.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.springframework.context.ApplicationContext;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.JsonNode;

/** Checks of the OpenAPI document that a server gave. */
record PublishedApi(JsonNode document) {

    private static final Path FILE = Path.of("../docs/openapi.json");
    private static final String REFRESH =
            "mvn -pl app -am test -Dtest='DemoTests#*OpenApi*' -Dsurefire.failIfNoSpecifiedTests=false -Dopenapi.update";

    void assertIsTheCommittedOne() throws IOException {
        document.withObject("/info").put("version", ProjectVersion.read());
        var layout = new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectNameValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter(" ", "\n"));
        String current = Json.MAPPER.writer().with(layout).writeValueAsString(document) + "\n";
        if (System.getProperty("openapi.update") != null) {
            Files.writeString(FILE, current);
        }
        assertThat(FILE)
                .as("If docs/compatibility.md allows this change, refresh the file with: %s", REFRESH)
                .hasContent(current);
    }

    void assertHasEveryRouteOf(ApplicationContext server) {
        var described = new ArrayList<String>();
        document.path("paths")
                .forEachEntry((path, item) -> item.propertyNames()
                        .forEach(method -> described.add(method.toUpperCase(Locale.ROOT) + " " + path)));
        List<String> served = server.getBeansOfType(RequestMappingHandlerMapping.class).values().stream()
                .flatMap(mapping -> mapping.getHandlerMethods().keySet().stream())
                .flatMap(route -> route.getMethodsCondition().getMethods().stream()
                        .flatMap(method -> route.getPatternValues().stream().map(path -> method + " " + path)))
                .map(route -> route.replace("{*", "{"))
                .filter(route -> !route.matches("GET /(docs.*|openapi.json)"))
                .toList();

        assertThat(described).containsExactlyInAnyOrderElementsOf(served).contains("GET /metrics", "PUT /api/demo");
        assertThat(document.findValuesAsString("operationId")).doesNotHaveDuplicates();
    }
}
