package dev.quarterdeck.center.openapi;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.OpenTo;
import io.swagger.v3.oas.annotations.Hidden;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PropertiesLoaderUtils;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;

/** Serves the description and Swagger UI. Nothing of either is loaded until someone asks. */
@Hidden
@RestController
@OpenTo(USERS)
final class DocsRoutes {
    private static final MediaType SCRIPT = new MediaType("text", "javascript", UTF_8);

    private final WebApplicationContext server;
    private final ReentrantLock describing = new ReentrantLock();
    private byte @Nullable [] description;

    DocsRoutes(WebApplicationContext server) {
        this.server = server;
    }

    @GetMapping("/openapi.json")
    void description(HttpServletRequest request, HttpServletResponse response) throws IOException {
        byte[] json;
        describing.lock();
        try {
            if (description == null) {
                description = ApiDescription.write(server, request);
            }
            json = description;
        } finally {
            describing.unlock();
        }
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        response.getOutputStream().write(json);
    }

    @GetMapping("/docs")
    void page(HttpServletResponse response) throws IOException {
        send(new ClassPathResource("docs.html", DocsRoutes.class), MediaType.TEXT_HTML, response);
    }

    @GetMapping("/docs/{file}")
    void asset(@PathVariable String file, HttpServletResponse response) throws IOException {
        switch (file) {
            case "start.js" -> send(new ClassPathResource(file, DocsRoutes.class), SCRIPT, response);
            case "swagger-ui-bundle.js" -> send(bundled(file), SCRIPT, response);
            case "swagger-ui.css" -> send(bundled(file), new MediaType("text", "css"), response);
            case "favicon-32x32.png" -> send(bundled(file), MediaType.IMAGE_PNG, response);
            default -> throw ProblemException.notFound("There is no such file. The API's description is at /docs.");
        }
    }

    private static Resource bundled(String file) throws IOException {
        String version = PropertiesLoaderUtils.loadAllProperties("META-INF/maven/org.webjars/swagger-ui/pom.properties")
                .getProperty("version");
        return new ClassPathResource("META-INF/resources/webjars/swagger-ui/" + version + "/" + file);
    }

    private static void send(Resource file, MediaType type, HttpServletResponse response) throws IOException {
        response.setContentType(type.toString());
        try (InputStream content = file.getInputStream()) {
            content.transferTo(response.getOutputStream());
        }
    }
}
