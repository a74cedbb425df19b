package dev.quarterdeck.center.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.center.figure.FigureStore;
import dev.quarterdeck.center.log.LogQuery;
import dev.quarterdeck.center.log.LogReader;
import dev.quarterdeck.center.session.SessionStore;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/** Writes a session for people to read: every tab in turn, in one file. */
@Component
final class MarkdownExport {
    private final Snapshots snapshots;
    private final LogReader log;
    private final FigureStore figures;

    MarkdownExport(Snapshots snapshots, LogReader log, FigureStore figures) {
        this.snapshots = snapshots;
        this.log = log;
        this.figures = figures;
    }

    void write(Snapshots.Snapshot snapshot, OutputStream out) throws IOException {
        var text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        Consumer<String> blocks = block -> {
            try {
                text.append(block).append("\n\n");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        blocks.accept(
                "# " + MarkdownText.plain(requireNonNullElse(snapshot.session().name(), SessionStore.UNNAMED)));
        for (Format.TabItem tab : snapshot.tabs()) {
            blocks.accept("## " + MarkdownText.plain(tab.title() + " (" + tab.id() + ")"));
            if (tab.forkedFrom() != null) {
                blocks.accept("Forked from call %d of %s."
                        .formatted(
                                tab.forkedFrom().callNumber(), tab.forkedFrom().tab()));
            }
            var transcript = new MarkdownTranscript(blocks, figure -> figures.read(snapshot.id(), figure.name()));
            log.forEach(
                    snapshot.entries().inTab(tab.id()).only(LogQuery.Scope.EVENTS),
                    JsonExport.ROWS_AT_ONCE,
                    entry -> transcript.add(entry.as(Event.class)));
            transcript.finish();
        }
        snapshots.requireIntact(snapshot);
        text.flush();
    }
}
