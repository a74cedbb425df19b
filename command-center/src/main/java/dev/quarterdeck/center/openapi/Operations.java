package dev.quarterdeck.center.openapi;

import dev.quarterdeck.api.host.OpenTo;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.method.HandlerMethod;

/** Gives each operation its id, its group and its audience. */
final class Operations {

    private static final String AUDIENCE = "x-audience";

    private Operations() {}

    /** Ids become the methods of generated clients, so they come from the route and not from a Java name. */
    static void name(OpenAPI api) {
        api.getPaths()
                .forEach((path, item) -> item.readOperationsMap().forEach((method, operation) -> {
                    String route = path.replaceFirst("^(/api)?/", "");
                    String words = Stream.of(route.replace("{", "by-").split("[^A-Za-z0-9]+"))
                            .map(StringUtils::capitalize)
                            .collect(Collectors.joining());
                    operation.setOperationId(method.name().toLowerCase(Locale.ROOT) + words);
                    operation.setTags(List.of(route.replaceFirst("/.*", "")));
                    Object stated = operation.getExtensions() == null
                            ? null
                            : operation.getExtensions().get(AUDIENCE);
                    if (path.startsWith("/api/sessions/{id}") && !"administrators".equals(stated)) {
                        operation.addExtension(AUDIENCE, "session_owner");
                    } else if (stated == null) {
                        operation.addExtension(AUDIENCE, "administrators");
                    }
                }));
    }

    static Operation addAudience(Operation operation, HandlerMethod route) {
        Optional.ofNullable(route.getMethodAnnotation(OpenTo.class))
                .or(() -> Optional.ofNullable(
                        AnnotatedElementUtils.findMergedAnnotation(route.getBeanType(), OpenTo.class)))
                .map(OpenTo::value)
                .ifPresent(audience -> {
                    operation.addExtension(AUDIENCE, audience.name().toLowerCase(Locale.ROOT));
                    if (audience == OpenTo.Audience.ANYONE) {
                        operation.setSecurity(List.of());
                    }
                });
        return operation;
    }
}
