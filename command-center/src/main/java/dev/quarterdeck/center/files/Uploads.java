package dev.quarterdeck.center.files;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.config.UploadLimit;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Component;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartHttpServletRequest;

/** Stores the files of a form. */
@Component
final class Uploads {

    /** {@code filename} is the name that it got, which has a number if another file had its own. */
    record UploadedFile(String filename, long size, String path) {}

    private final UploadLimit limit;

    Uploads(ServerOptions options) {
        this.limit = UploadLimit.of(options);
    }

    List<UploadedFile> store(List<MultipartFile> parts, ConfinedFiles files, String folder) throws IOException {
        // All names are checked first, so that a refused upload stores nothing.
        List<String> names = parts.stream().map(Uploads::baseName).toList();
        var stored = new ArrayList<UploadedFile>();
        for (MultipartFile part : parts) {
            try (InputStream content = part.getInputStream()) {
                SessionFiles.Entry file = files.add(folder, names.get(stored.size()), content);
                stored.add(new UploadedFile(
                        file.path().substring(file.path().lastIndexOf('/') + 1), file.size(), file.path()));
            }
        }
        return stored;
    }

    List<MultipartFile> parts(MultipartHttpServletRequest request) {
        try {
            List<MultipartFile> parts = request.getMultiFileMap().values().stream()
                    .flatMap(List::stream)
                    .toList();
            if (parts.isEmpty()) {
                throw ProblemException.invalid(
                        "The upload holds no file. Send each as a form field named \"files\", with its file name.");
            }
            return parts;
        } catch (MaxUploadSizeExceededException e) {
            throw limit.exceeded();
        }
    }

    /** Some clients send the file's whole path on their machine. */
    private static String baseName(MultipartFile part) {
        String sent = requireNonNullElse(part.getOriginalFilename(), "");
        String name = sent.substring(Math.max(sent.lastIndexOf('/'), sent.lastIndexOf('\\')) + 1);
        if (name.isBlank() || FileNames.split(name).isEmpty()) {
            throw ProblemException.invalid("An uploaded file has no name. Give it one, such as sales.csv.");
        }
        return name;
    }
}
