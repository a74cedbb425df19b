package dev.quarterdeck.code.table;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.api.host.SessionAccess;
import dev.quarterdeck.internal.Phrases;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The route that shows a table's profile and first rows. */
@RestController
public final class TableRoutes {
    private static final int MAX_ROWS = 100;
    private static final int MAX_CELL_CHARS = 500;

    /** @param rows as they are read: numbers in plain digits, dates in ISO 8601, and null for no value */
    record TablePreview(TableProfile profile, List<List<@Nullable String>> rows) {}

    private final SessionAccess sessions;

    public TableRoutes(SessionAccess sessions) {
        this.sessions = sessions;
    }

    @GetMapping("/api/sessions/{id}/tables/{*path}")
    TablePreview preview(
            @PathVariable String id, @PathVariable String path, @RequestParam(required = false) @Nullable String sheet)
            throws IOException {
        SessionFiles files = sessions.files(id);
        String relative = path.replaceFirst("^/", "");
        try (TableFile file = TableFile.open(files, relative)) {
            Table table = file.read(sheet);
            int rows = Math.min(
                    MAX_ROWS, 1 + TextTables.HEAD_BYTES / table.columns().size());
            return new TablePreview(
                    TableProfile.of(relative, file.sheets(), table),
                    table.layout().data().stream()
                            .limit(rows)
                            .map(row -> valuesOf(row, table))
                            .toList());
        } catch (ProblemException e) {
            throw new ProblemException(e.kind(), relative + " cannot be shown as a table. " + e.getMessage(), e);
        }
    }

    private static List<@Nullable String> valuesOf(Row row, Table table) {
        List<@Nullable String> values = new ArrayList<>();
        for (Column column : table.columns()) {
            String value = column.valueOf(row.cell(column.position()));
            values.add(value == null ? null : Phrases.shorten(value, MAX_CELL_CHARS));
        }
        return values;
    }
}
