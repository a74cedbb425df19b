package dev.quarterdeck.center.theme;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.Themes;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.config.HandEditedJson;
import dev.quarterdeck.center.settings.SettingsStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.stereotype.Component;

/** The built-in themes, and the user's as they are now. A user's theme replaces a built-in one of its name. */
@Component
final class ThemeCatalog implements Themes {

    /** A file that is skipped until it is corrected. */
    record ThemeProblem(String file, String cause) {}

    record ThemeList(List<Theme> themes, List<ThemeProblem> problems) {
        Optional<Theme> named(String name) {
            return themes.stream().filter(theme -> theme.name().equals(name)).findFirst();
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(ThemeCatalog.class);
    private static final String LIGHT = "light";
    private static final String DARK = "dark";
    private static final Pattern FILE_NAME = Pattern.compile("(?i)([^.].*)\\.json(\\.txt)?");

    private final Map<String, Theme> builtIn = new TreeMap<>();
    private final List<ThemeProblem> builtInProblems = new ArrayList<>();
    private final Set<ThemeProblem> reported = ConcurrentHashMap.newKeySet();
    private final ThemeFiles files;
    private final SettingsStore settings;

    ThemeCatalog(ThemeFiles files, SettingsStore settings) throws IOException {
        this.files = files;
        this.settings = settings;
        for (Resource file : new PathMatchingResourcePatternResolver().getResources("classpath*:themes/*")) {
            add(builtIn, requireNonNull(file.getFilename()), file::getContentAsByteArray)
                    .ifPresent(builtInProblems::add);
        }
    }

    ThemeList list() {
        var themes = new TreeMap<>(builtIn);
        var problems = new ArrayList<>(builtInProblems);
        try {
            files.list().forEach((file, content) -> add(themes, file, content).ifPresent(problems::add));
        } catch (IOException e) {
            problems.add(new ThemeProblem(files.location(), DiskProblems.reason(e)));
        }
        problems.forEach(this::report);
        Theme light = builtIn.getOrDefault(LIGHT, new Theme(LIGHT, Map.of()));
        return new ThemeList(
                themes.values().stream().map(theme -> theme.over(light)).toList(), problems);
    }

    /** A user's own theme, or else that of the settings. If there is no such theme, the system decides on light or dark. */
    String styleSheet(@Nullable String own) {
        ThemeList list = list();
        return list.named(own == null ? settings.theme() : own)
                .map(Theme::rule)
                .orElseGet(() -> list.named(LIGHT).map(Theme::rule).orElse("") + "@media (prefers-color-scheme:dark){"
                        + list.named(DARK).map(Theme::rule).orElse("") + "}");
    }

    @Override
    public Map<String, String> currentVariables() {
        ThemeList list = list();
        return list.named(settings.theme())
                .or(() -> list.named(LIGHT))
                .map(Theme::variables)
                .orElse(Map.of());
    }

    static boolean mayBeTheme(String fileName) {
        return FILE_NAME.matcher(fileName).matches();
    }

    /** Why such a file would be skipped, if it would. */
    static Optional<ThemeProblem> problemOf(String fileName, byte[] content) {
        return add(new TreeMap<>(), fileName, () -> content);
    }

    private static Optional<ThemeProblem> add(Map<String, Theme> themes, String fileName, ThemeFiles.Content content) {
        Matcher parts = FILE_NAME.matcher(fileName);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String name = parts.group(1);
        try {
            if (parts.group(2) != null) {
                throw ProblemException.invalid(
                        "its name ends in .txt, which Notepad adds; rename it to " + name + ".json");
            }
            if (name.equals(SettingsStore.SYSTEM_THEME)) {
                throw ProblemException.invalid("that name stands for following the system; give the file another");
            }
            themes.put(name, Theme.read(name, HandEditedJson.parse(content.read())));
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(new ThemeProblem(fileName, DiskProblems.reason(e)));
        } catch (ProblemException e) {
            return Optional.of(new ThemeProblem(fileName, e.getMessage()));
        }
    }

    private void report(ThemeProblem problem) {
        if (reported.add(problem)) {
            LOG.warn("The theme {} is skipped until it is corrected: {}.", problem.file(), problem.cause());
        }
    }
}
