package dev.quarterdeck.center.export;

import static dev.quarterdeck.api.host.OpenTo.Audience.USERS;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.api.host.OpenTo;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes that export, import and duplicate a session. */
@RestController
@OpenTo(USERS)
@RequestMapping("/api/sessions")
final class ExportRoutes {
    private final Snapshots snapshots;
    private final JsonExport json;
    private final MarkdownExport markdown;
    private final Importer importer;

    ExportRoutes(Snapshots snapshots, JsonExport json, MarkdownExport markdown, Importer importer) {
        this.snapshots = snapshots;
        this.json = json;
        this.markdown = markdown;
        this.importer = importer;
    }

    @GetMapping("/{id}/export")
    @Operation(summary = "Download the session with its tabs, log, model calls, figures, stored texts and files")
    @ApiResponse(
            responseCode = "200",
            description = "OK",
            content = @Content(mediaType = MediaType.APPLICATION_JSON_VALUE))
    void export(
            @PathVariable String id, @RequestParam(defaultValue = "true") boolean files, HttpServletResponse response)
            throws IOException {
        Snapshots.Snapshot snapshot = snapshots.take(id);
        List<SessionFiles.Entry> listed = files ? json.files(id) : List.of();
        json.write(snapshot, listed, download(response, MediaType.APPLICATION_JSON_VALUE, id + ".json"));
    }

    @GetMapping("/{id}/markdown")
    @Operation(summary = "Download the conversations of all tabs as Markdown")
    @ApiResponse(
            responseCode = "200",
            description = "OK",
            content = @Content(mediaType = MediaType.TEXT_MARKDOWN_VALUE))
    void markdown(@PathVariable String id, HttpServletResponse response) throws IOException {
        markdown.write(snapshots.take(id), download(response, "text/markdown;charset=UTF-8", id + ".md"));
    }

    @PostMapping("/import")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Make a new session from an export, which is the request's body")
    @io.swagger.v3.oas.annotations.parameters.RequestBody(
            required = true,
            content = @Content(mediaType = MediaType.APPLICATION_JSON_VALUE))
    Arrival importSession(HttpServletRequest request) throws IOException {
        if (request.getContentLengthLong() > Format.MAX_BYTES) {
            throw Spool.tooLarge();
        }
        if (requireNonNullElse(request.getContentType(), "").startsWith("multipart/")) {
            throw ProblemException.invalid(
                    "Send the export itself as the body, not in a form: curl --data-binary @FILE.");
        }
        return importer.create(Importer.Purpose.IMPORT, spool -> spool.receive(wholeBody(request)));
    }

    @PostMapping("/{id}/duplicate")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Make a new session that is a copy of this one")
    Arrival duplicate(@PathVariable String id, @RequestParam(defaultValue = "true") boolean files) throws IOException {
        return importer.create(
                Importer.Purpose.DUPLICATE,
                spool -> json.write(snapshots.take(id), files ? json.files(id) : List.of(), spool.output()));
    }

    /** Past the limit for bodies that are held in memory: this one goes to disk, under a limit of its own. */
    private static InputStream wholeBody(ServletRequest request) throws IOException {
        return request instanceof ServletRequestWrapper wrapper
                ? wholeBody(wrapper.getRequest())
                : request.getInputStream();
    }

    private static OutputStream download(HttpServletResponse response, String type, String name) throws IOException {
        response.setContentType(type);
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment().filename(name).build().toString());
        return response.getOutputStream();
    }
}
