package dev.quarterdeck.center.files;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.files.FolderTree.EntryKind;
import dev.quarterdeck.center.files.FolderTree.FolderEntries;
import dev.quarterdeck.center.files.TextEditing.FileText;
import dev.quarterdeck.center.files.Uploads.UploadedFile;
import dev.quarterdeck.center.http.Problem;
import dev.quarterdeck.center.http.UntrustedContent;
import dev.quarterdeck.text.Encodings;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartHttpServletRequest;

/** Browses and changes the whole folder that a session works in. Paths are relative to it. */
@RestController
@RequestMapping("/api/sessions/{id}/folder")
final class FolderRoutes {

    private static final int SAMPLE_BYTES = 1 << 16;

    record NewEntry(@Nullable String path, @Nullable EntryKind kind) {}

    record EntryMove(@Nullable String from, @Nullable String to) {}

    record TextEdit(@Nullable String text, @Nullable String version) {}

    private final LocalFolders folders;
    private final TextEditing editing;
    private final Uploads uploads;

    FolderRoutes(LocalFolders folders, TextEditing editing, Uploads uploads) {
        this.folders = folders;
        this.editing = editing;
        this.uploads = uploads;
    }

    @GetMapping
    FolderEntries entries(@PathVariable String id, @RequestParam(defaultValue = "") String path) throws IOException {
        return folders.tree(id).entries(path);
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    void createEntry(@PathVariable String id, @RequestBody NewEntry entry) throws IOException {
        String path = given(entry.path(), "path");
        switch (requireNonNullElse(entry.kind(), EntryKind.FILE)) {
            case FILE -> folders.tree(id).createFile(path);
            case FOLDER -> folders.tree(id).createFolder(path);
            case LINK, OTHER -> throw ProblemException.invalid("That kind cannot be made. Use file or folder.");
        }
    }

    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteEntry(@PathVariable String id, @RequestParam String path) throws IOException {
        folders.tree(id).delete(path);
    }

    @PostMapping("/move")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void moveEntry(@PathVariable String id, @RequestBody EntryMove move) throws IOException {
        folders.tree(id).move(given(move.from(), "from"), given(move.to(), "to"));
    }

    @PostMapping(path = "/upload", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseStatus(HttpStatus.CREATED)
    List<UploadedFile> uploadInto(@PathVariable String id, MultipartHttpServletRequest request) throws IOException {
        return uploads.store(
                uploads.parts(request), folders.of(id), requireNonNullElse(request.getParameter("path"), ""));
    }

    @GetMapping("/content")
    void content(@PathVariable String id, @RequestParam String path, HttpServletResponse response) throws IOException {
        try (InputStream content = folders.of(id).read(path)) {
            byte[] start = content.readNBytes(SAMPLE_BYTES);
            UntrustedContent.setHeaders(response, FileNames.split(path).getLast());
            response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
            if (response.getContentType().startsWith("text/")) {
                response.setCharacterEncoding(
                        Encodings.detect(start, start.length == SAMPLE_BYTES).charset());
            }
            response.getOutputStream().write(start);
            content.transferTo(response.getOutputStream());
        }
    }

    @GetMapping("/text")
    FileText openText(@PathVariable String id, @RequestParam String path) throws IOException {
        return editing.open(folders.of(id), path);
    }

    @PutMapping("/text")
    FileText saveText(@PathVariable String id, @RequestParam String path, @RequestBody TextEdit edit)
            throws IOException {
        return editing.save(folders.of(id), path, given(edit.text(), "text"), given(edit.version(), "version"));
    }

    /** A folder of the user's may hold what the server has no right to, which is no fault of the server. */
    @ExceptionHandler
    void refused(FileSystemException failure, HttpServletResponse response) throws IOException {
        boolean full = DiskProblems.isFull(failure);
        String remedy = full ? "Free some disk space." : "Check the rights of the user who runs Quarterdeck.";
        Problem.of(full ? 507 : 409, "The file system refused: " + DiskProblems.reason(failure) + ". " + remedy)
                .send(response);
    }

    private static String given(@Nullable String value, String field) {
        if (value == null) {
            throw ProblemException.invalid("The request has no \"" + field + "\". Send it as a string.");
        }
        return value;
    }
}
