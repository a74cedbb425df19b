package dev.quarterdeck.tools;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.Description;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lists the session's files. */
final class ListFilesTool implements Tool<ListFilesTool.Arguments> {
    private static final int MAX_FILES = 500;

    record Arguments(
            @Description("A folder, such as data. Leave it out for all files.") @Nullable
            String path) {}

    @Override
    public String name() {
        return "list_files";
    }

    @Override
    public String description() {
        return "Lists the files in the session's folder, with their sizes.";
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public boolean safeToRepeat() {
        return true;
    }

    @Override
    public ToolResult run(Arguments arguments, ToolContext context) throws IOException {
        String folder = requireNonNullElse(arguments.path(), "");
        List<SessionFiles.Entry> files = context.files().list(folder.equals(".") ? "" : folder, MAX_FILES + 1);
        if (files.isEmpty()) {
            return ToolResult.of("There are no files.");
        }
        String listing = files.stream()
                .limit(MAX_FILES)
                .map(file -> file.path() + " (" + file.size() + " bytes)")
                .collect(Collectors.joining("\n"));
        return ToolResult.of(
                files.size() > MAX_FILES
                        ? listing + "\n[Only " + MAX_FILES + " files are listed. Name a folder to see others.]"
                        : listing);
    }
}
