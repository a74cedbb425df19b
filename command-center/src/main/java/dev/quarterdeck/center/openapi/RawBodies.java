package dev.quarterdeck.center.openapi;

import static java.util.Objects.requireNonNull;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.parameters.RequestBody;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import jakarta.servlet.http.HttpServletResponse;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import org.springframework.http.MediaType;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.multipart.MultipartHttpServletRequest;

/** Describes routes that read their request or write their reply by themselves, and so have no types to go by. */
final class RawBodies {

    private RawBodies() {}

    static Operation add(Operation operation, HandlerMethod route) {
        List<Class<?>> parameters = List.of(route.getMethod().getParameterTypes());
        Schema<?> bytes = text().format("binary");
        if (parameters.contains(MultipartHttpServletRequest.class)) {
            var files = new JsonSchema();
            files.addType("array");
            files.setItems(bytes);
            Schema<?> form = new JsonSchema().types(Set.of("object")).addProperty("files", files);
            operation.setRequestBody(
                    new RequestBody().required(true).content(content(MediaType.MULTIPART_FORM_DATA_VALUE, form)));
        } else if (parameters.contains(InputStream.class)) {
            operation.setRequestBody(new RequestBody().required(true).content(content(MediaType.ALL_VALUE, bytes)));
        }
        ApiResponse reply = operation.getResponses().get("200");
        if (parameters.contains(HttpServletResponse.class) && reply != null && reply.getContent() == null) {
            reply.setContent(content(MediaType.ALL_VALUE, bytes));
        }
        return operation;
    }

    /** Adds what no signature tells of the server's own routes. */
    static void refine(OpenAPI api) {
        stream(at(api, "/api/sessions/{id}/events").getGet(), StreamSchemas.LOGGED_EVENT);
        stream(at(api, "/api/events").getGet(), StreamSchemas.NOTICE);
        parameter(at(api, "/api/sessions/{id}/files").getPost(), "category");
        parameter(at(api, "/api/sessions/{id}/folder/upload").getPost(), "path");
        alsoReplies(at(api, "/api/respond/{token}").getPost(), "202", "Accepted, with wait=false");
        alsoReplies(at(api, "/health/ready").getGet(), "503", "Not ready");
        ok(at(api, "/api/themes/current.css").getGet()).setContent(content("text/css", text()));
        for (String path : List.of("/api/access/oidc", "/api/access/oidc/callback")) {
            var found = new ApiResponse().description("Sends the browser on");
            at(api, path).getGet().setResponses(new ApiResponses().addApiResponse("302", found));
        }
    }

    static Content content(String type, Schema<?> schema) {
        return new Content().addMediaType(type, new io.swagger.v3.oas.models.media.MediaType().schema(schema));
    }

    private static void stream(Operation operation, String schema) {
        ok(operation)
                .description("Server-sent events. The schema is that of each one's data")
                .setContent(content(MediaType.TEXT_EVENT_STREAM_VALUE, new JsonSchema().$ref(schema)));
    }

    private static void parameter(Operation operation, String name) {
        operation.addParametersItem(
                new QueryParameter().name(name).required(false).schema(text()));
    }

    private static void alsoReplies(Operation operation, String status, String meaning) {
        var reply = new ApiResponse().description(meaning).content(ok(operation).getContent());
        operation.getResponses().addApiResponse(status, reply);
    }

    private static PathItem at(OpenAPI api, String path) {
        return requireNonNull(api.getPaths().get(path), path);
    }

    private static ApiResponse ok(Operation operation) {
        return requireNonNull(operation.getResponses().get("200"));
    }

    private static Schema<?> text() {
        return new JsonSchema().types(Set.of("string"));
    }
}
