package dev.quarterdeck.center.openapi;

import dev.quarterdeck.center.config.Version;
import dev.quarterdeck.center.http.Problem;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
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
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Describes the server's routes with springdoc. That runs in a short-lived context, so that starting costs nothing. */
final class ApiDescription {
    private static final Map<String, Object> SETTINGS = Map.of(
            "springdoc.api-docs.enabled", true,
            "springdoc.default-produces-media-type", MediaType.APPLICATION_JSON_VALUE,
            "springdoc.writer-with-order-by-keys", true);

    private static final String OVERVIEW = """
            Ignore fields and types of event that you do not know: later releases add them. A server on loopback with \
            no credential set asks for no key. `x-audience` says who may call a route when there are several users. \
            Besides these routes there are three WebSockets: `/ws/sessions/{id}/events` sends a `LoggedEvent` in each \
            message, `/ws/events` a `Notice`, and `/ws/chat/{id}` belongs to the rounds API.""";

    /** Swagger keeps its converters in a static list, which all servers in this process share. */
    private static final Lock CONVERTERS = new ReentrantLock();

    private ApiDescription() {}

    static byte[] write(WebApplicationContext server, HttpServletRequest request) throws IOException {
        CONVERTERS.lock();
        try {
            return describe(server, request);
        } finally {
            CONVERTERS.unlock();
        }
    }

    private static byte[] describe(WebApplicationContext server, HttpServletRequest request) throws IOException {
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
            context.registerBean(
                    OperationCustomizer.class,
                    () -> (operation, route) -> Operations.addAudience(RawBodies.add(operation, route), route));
            context.registerBean(OpenApiCustomizer.class, () -> api -> {
                Operations.name(api);
                RawBodies.refine(api);
                addProblems(api);
                StreamSchemas.add(api.getComponents());
                models.markNulls(api.getComponents());
                StreamSchemas.addDebugBodies(api.getComponents());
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
                .info(new Info().title("Quarterdeck").version(Version.CURRENT).description(OVERVIEW))
                .schemaRequirement(
                        "key",
                        new SecurityScheme()
                                .type(SecurityScheme.Type.APIKEY)
                                .in(SecurityScheme.In.HEADER)
                                .name("X-API-Key"))
                .schemaRequirement(
                        "bearer",
                        new SecurityScheme().type(SecurityScheme.Type.HTTP).scheme("bearer"))
                .addSecurityItem(new SecurityRequirement().addList("key"))
                .addSecurityItem(new SecurityRequirement().addList("bearer"))
                .addServersItem(new Server().url("./"));
    }

    private static void addProblems(OpenAPI api) {
        ModelConverters.getInstance(true).read(Problem.class).forEach(api.getComponents()::addSchemas);
        var problem = new ApiResponse()
                .description("A problem whose detail names the cause and the remedy")
                .content(RawBodies.content(MediaType.APPLICATION_PROBLEM_JSON_VALUE, new JsonSchema().$ref("Problem")));
        api.getComponents().addResponses("Problem", problem);
        api.getPaths().values().stream()
                .flatMap(path -> path.readOperations().stream())
                .forEach(operation ->
                        operation.getResponses().addApiResponse("default", new ApiResponse().$ref("Problem")));
    }
}
