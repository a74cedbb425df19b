package dev.quarterdeck.center.openapi;

import dev.quarterdeck.center.config.Version;
import dev.quarterdeck.center.http.Problem;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.RequestBody;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.webmvc.api.OpenApiWebMvcResource;
import org.springdoc.webmvc.core.configuration.SpringDocWebMvcConfiguration;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindingPostProcessor;
import org.springframework.context.annotation.AnnotationConfigUtils;
import org.springframework.core.env.MapPropertySource;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Describes the server's routes with springdoc. That runs in a short-lived context, so that starting costs nothing. */
final class ApiDescription {
    private static final Map<String, Object> SETTINGS = Map.of(
            "springdoc.api-docs.enabled", true,
            "springdoc.default-produces-media-type", MediaType.APPLICATION_JSON_VALUE,
            "springdoc.writer-with-order-by-keys", true);

    private ApiDescription() {}

    static byte[] write(WebApplicationContext server, HttpServletRequest request) throws IOException {
        try (var context = new GenericWebApplicationContext(request.getServletContext())) {
            // Not its parent context, which would take this one's closing for its own.
            context.getBeanFactory().setParentBeanFactory(server);
            context.getEnvironment().getPropertySources().addFirst(new MapPropertySource("springdoc", SETTINGS));
            // springdoc looks for routes in its own context only.
            server.getBeansWithAnnotation(RestController.class).forEach(context.getBeanFactory()::registerSingleton);
            server.getBeansOfType(RequestMappingHandlerMapping.class)
                    .forEach(context.getBeanFactory()::registerSingleton);
            AnnotationConfigUtils.registerAnnotationConfigProcessors(context);
            ConfigurationPropertiesBindingPostProcessor.register(context);
            context.registerBean(OpenAPI.class, ApiDescription::head);
            var models = new WireModels();
            context.registerBean(WireModels.class, () -> models);
            context.registerBean(OperationCustomizer.class, () -> ApiDescription::addRawBodies);
            context.registerBean(OpenApiCustomizer.class, () -> api -> {
                addProblems(api);
                models.markNulls(api.getComponents());
            });
            context.registerBean(SpringDocConfiguration.class);
            context.registerBean(SpringDocConfigProperties.class);
            context.registerBean(SpringDocWebMvcConfiguration.class);
            context.refresh();
            var trees = new JsonTrees();
            ModelConverters.getInstance(true).addConverter(trees);
            try {
                return context.getBean(OpenApiWebMvcResource.class)
                        .openapiJson(request, "/openapi.json", Locale.ENGLISH);
            } finally {
                ModelConverters.getInstance(true).removeConverter(trees);
            }
        }
    }

    private static OpenAPI head() {
        return new OpenAPI()
                .info(new Info()
                        .title("Quarterdeck")
                        .version(Version.CURRENT)
                        .description("Besides these routes there is a WebSocket at `/ws/chat/{id}`."))
                .schemaRequirement(
                        "key",
                        new SecurityScheme()
                                .type(SecurityScheme.Type.APIKEY)
                                .in(SecurityScheme.In.HEADER)
                                .name("X-API-Key"))
                .addSecurityItem(new SecurityRequirement().addList("key"))
                .addServersItem(new Server().url("./"));
    }

    /** A route that reads a form or writes its reply by itself has no types to go by. */
    private static Operation addRawBodies(Operation operation, HandlerMethod route) {
        List<Class<?>> parameters = List.of(route.getMethod().getParameterTypes());
        Schema<?> bytes = new JsonSchema().types(Set.of("string")).format("binary");
        if (parameters.contains(MultipartHttpServletRequest.class)) {
            Schema<?> form = new JsonSchema().types(Set.of("object"));
            var files = new JsonSchema();
            files.addType("array");
            files.setItems(bytes);
            form.addProperty("files", files);
            form.addProperty("category", new JsonSchema().types(Set.of("string")));
            operation.setRequestBody(
                    new RequestBody().required(true).content(content(MediaType.MULTIPART_FORM_DATA_VALUE, form)));
        }
        ApiResponse reply = operation.getResponses().get("200");
        if (parameters.contains(HttpServletResponse.class) && reply != null && reply.getContent() == null) {
            reply.setContent(content(MediaType.ALL_VALUE, bytes));
        }
        return operation;
    }

    private static Content content(String type, Schema<?> schema) {
        return new Content().addMediaType(type, new io.swagger.v3.oas.models.media.MediaType().schema(schema));
    }

    private static void addProblems(OpenAPI api) {
        ModelConverters.getInstance(true).read(Problem.class).forEach(api.getComponents()::addSchemas);
        var problem = new ApiResponse()
                .description("A problem whose detail names the cause and the remedy")
                .content(content(MediaType.APPLICATION_PROBLEM_JSON_VALUE, new JsonSchema().$ref("Problem")));
        api.getComponents().addResponses("Problem", problem);
        api.getPaths().values().stream()
                .flatMap(path -> path.readOperations().stream())
                .forEach(operation ->
                        operation.getResponses().addApiResponse("default", new ApiResponse().$ref("Problem")));
    }
}
