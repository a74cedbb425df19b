package dev.quarterdeck.center.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.center.files.Uploads.UploadedFile;
import dev.quarterdeck.center.http.UntrustedContent;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import org.springframework.web.util.UriUtils;

/** Lists, uploads, downloads and deletes a session's files and artifacts. */
@RestController
@RequestMapping("/api/sessions/{id}")
final class FileRoutes {

    private static final int MAX_LISTED = 10_000;
    private static final String ARTIFACTS = "artifacts";

    record ListedFile(String name, long size, Instant modified, String category) {}

    record FileList(List<ListedFile> files, int total, String category) {}

    record Artifact(String name, long size, Instant modified, FileKind type, String url) {}

    record ArtifactList(List<Artifact> artifacts, int total, String sessionId) {}

    private final LocalFolders folders;
    private final Uploads uploads;

    FileRoutes(LocalFolders folders, Uploads uploads) {
        this.folders = folders;
        this.uploads = uploads;
    }

    @GetMapping("/files")
    FileList files(@PathVariable String id, @RequestParam(defaultValue = "data") String category) throws IOException {
        List<ListedFile> files = entries(folders.of(id), known(category)).stream()
                .map(file -> new ListedFile(
                        file.path().substring(category.length() + 1), file.size(), file.modified(), category))
                .toList();
        return new FileList(files, files.size(), category);
    }

    @PostMapping(path = "/files", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseStatus(HttpStatus.CREATED)
    List<UploadedFile> upload(@PathVariable String id, MultipartHttpServletRequest request) throws IOException {
        ConfinedFiles files = folders.of(id);
        List<MultipartFile> parts = uploads.parts(request);
        String category = known(requireNonNullElse(request.getParameter("category"), "data"));
        return uploads.store(parts, files, category);
    }

    @GetMapping("/files/{*name}")
    void download(
            @PathVariable String id,
            @PathVariable String name,
            @RequestParam(defaultValue = "data") String category,
            HttpServletResponse response)
            throws IOException {
        try (InputStream content = folders.of(id).read(known(category) + name)) {
            UntrustedContent.setHeaders(response, name.substring(name.lastIndexOf('/') + 1));
            content.transferTo(response.getOutputStream());
        }
    }

    @DeleteMapping("/files/{*name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(
            @PathVariable String id, @PathVariable String name, @RequestParam(defaultValue = "data") String category)
            throws IOException {
        folders.of(id).delete(known(category) + name);
    }

    @GetMapping("/artifacts")
    ArtifactList artifacts(
            @PathVariable String id, @RequestParam(defaultValue = "") String type, HttpServletRequest request)
            throws IOException {
        Set<FileKind> wanted = type.isEmpty() ? Set.of(FileKind.values()) : Set.of(FileKind.named(type));
        List<Artifact> artifacts = entries(folders.of(id), ARTIFACTS).stream()
                .map(file -> new Artifact(
                        file.path().substring(ARTIFACTS.length() + 1),
                        file.size(),
                        file.modified(),
                        FileKind.ofFile(file.path()),
                        request.getContextPath() + "/api/sessions/" + id + "/"
                                + UriUtils.encode(file.path(), UTF_8).replace("%2F", "/")))
                .filter(artifact -> wanted.contains(artifact.type()))
                .toList();
        return new ArtifactList(artifacts, artifacts.size(), id);
    }

    @GetMapping("/artifacts/{*name}")
    void downloadArtifact(@PathVariable String id, @PathVariable String name, HttpServletResponse response)
            throws IOException {
        download(id, name, ARTIFACTS, response);
    }

    @DeleteMapping("/artifacts/{*name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteArtifact(@PathVariable String id, @PathVariable String name) throws IOException {
        delete(id, name, ARTIFACTS);
    }

    /** Code may have removed a category's folder, which then simply holds nothing. */
    private static List<SessionFiles.Entry> entries(SessionFiles files, String category) throws IOException {
        return Files.isDirectory(files.root().resolve(category), LinkOption.NOFOLLOW_LINKS)
                ? files.list(category, MAX_LISTED)
                : List.of();
    }

    private static String known(String category) {
        if (!LocalFolders.CATEGORIES.contains(category)) {
            throw ProblemException.invalid(
                    "There is no category \"" + category + "\". Use data, artifacts or notebooks.");
        }
        return category;
    }
}
