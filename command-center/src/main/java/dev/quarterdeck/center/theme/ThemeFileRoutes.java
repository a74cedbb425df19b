package dev.quarterdeck.center.theme;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.HandEditedJson;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes that add and delete the user's own themes. */
@RestController
@RequestMapping("/api/theme-files")
final class ThemeFileRoutes {

    private static final int MAX_FILES = 200;
    private static final Pattern FILE_NAME =
            Pattern.compile("(?i)[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} ._()-]{0,59}\\.json");

    record OwnThemes(String folder, List<String> files) {}

    private final ThemeFiles files;

    ThemeFileRoutes(ThemeFiles files) {
        this.files = files;
    }

    @GetMapping
    OwnThemes listThemeFiles() throws IOException {
        files.refresh();
        return new OwnThemes(
                files.location(),
                files.list().keySet().stream().filter(ThemeCatalog::mayBeTheme).toList());
    }

    /** The body is the file as it was saved, in any encoding that one in the config folder may have. */
    @PutMapping("/{file}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void saveThemeFile(@PathVariable String file, InputStream body) throws IOException {
        if (!FILE_NAME.matcher(file).matches()) {
            throw ProblemException.invalid("A theme's file name has up to 60 letters, digits, spaces, dots and dashes,"
                    + " and then .json. Rename the file.");
        }
        byte[] content = body.readNBytes(HandEditedJson.MAX_BYTES + 1);
        ThemeCatalog.problemOf(file, content).ifPresent(problem -> {
            throw ProblemException.invalid(file + " was not added: " + problem.cause() + ".");
        });
        List<String> present = listThemeFiles().files();
        if (present.size() >= MAX_FILES && !present.contains(file)) {
            throw ProblemException.conflict("There can be at most " + MAX_FILES + " themes of your own. Delete one.");
        }
        files.write(file, content);
    }

    @DeleteMapping("/{file}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteThemeFile(@PathVariable String file) throws IOException {
        if (!listThemeFiles().files().contains(file)) {
            throw ProblemException.notFound("There is no theme file " + file + ". GET /api/theme-files lists them.");
        }
        files.delete(file);
    }
}
