package dev.quarterdeck.code.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.EventLog;
import dev.quarterdeck.api.host.SessionAccess;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.ObjectNode;

/** The route that exports a session as a notebook. */
@RestController
public final class NotebookRoutes {
    private static final MediaType NOTEBOOK = new MediaType("application", "x-ipynb+json");
    private static final Pattern UNFIT_FOR_FILE_NAMES = Pattern.compile("[\\p{C}\\\\/:*?\"<>|]+");

    private final SessionAccess sessions;
    private final EventLog log;
    private final String agentKey;

    /** Exports the first tab of the agent with this key, unless a request names another. */
    public NotebookRoutes(SessionAccess sessions, EventLog log, String agentKey) {
        this.sessions = sessions;
        this.log = log;
        this.agentKey = agentKey;
    }

    @GetMapping("/api/sessions/{id}/notebook")
    ResponseEntity<ObjectNode> notebook(
            @PathVariable String id,
            @RequestParam(required = false) @Nullable String tab,
            @RequestParam(defaultValue = "false") boolean all) {
        if (all && tab != null) {
            throw ProblemException.invalid("Give either tab or all=true, not both.");
        }
        String name = sessions.name(id);
        var notebook = new Notebook(name, figure -> sessions.readFigure(id, figure.name()));
        List<String> tabs = all ? sessions.tabs(id) : tabs(id, tab);
        for (String included : tabs) {
            if (all && tabs.size() > 1) {
                notebook.addHeading(title(id, included));
            }
            notebook.addTab(log.read(id, included, Notebook.EVENTS));
        }
        String fileName = UNFIT_FOR_FILE_NAMES.matcher(name).replaceAll(" ").strip() + ".ipynb";
        return ResponseEntity.ok()
                .contentType(NOTEBOOK)
                .header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        ContentDisposition.attachment()
                                .filename(fileName, UTF_8)
                                .build()
                                .toString())
                .body(notebook.toJson());
    }

    private String title(String sessionId, String tab) {
        return log.read(sessionId, tab, Set.of(Event.TabOpened.class)).stream()
                .map(entry -> ((Event.TabOpened) entry.event()).title() + " (" + tab + ")")
                .findFirst()
                .orElse("Main tab");
    }

    /** The tab named; else the first code tab; else the main tab with all others that ran code, such as launched ones. */
    private List<String> tabs(String sessionId, @Nullable String named) {
        if (named != null) {
            sessions.requireTab(sessionId, named);
            return List.of(named);
        }
        return sessions.findTab(sessionId, agentKey).map(List::of).orElseGet(() -> {
            List<String> all = sessions.tabs(sessionId);
            return all.stream()
                    .filter(tab -> tab.equals(all.getFirst())
                            || !log.read(sessionId, tab, Set.of(Event.CodeStart.class))
                                    .isEmpty())
                    .toList();
        });
    }
}
