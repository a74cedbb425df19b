package dev.quarterdeck.center.rounds;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.Figure;
import dev.quarterdeck.internal.CodeRunner;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cell that has ended. It names its images, which are read only for a client that gets to see them. */
record Cell(
        String code, String stdout, String stderr, @Nullable String error, List<Figure> images) {

    /** The log has a cell's text as a whole, which may be shortened, and its streams only in the live pieces. */
    static Cell of(String code, List<Event.CodeOutput> live, Event.Code end) {
        var stdout = new StringBuilder();
        var stderr = new StringBuilder();
        StringBuilder rest = stdout;
        int position = 0;
        for (Event.CodeOutput piece : live) {
            StringBuilder stream = piece.stream().equals("stderr") ? stderr : stdout;
            if (!end.output().startsWith(piece.text(), position)) {
                rest = stream;
                break;
            }
            stream.append(piece.text());
            position += piece.text().length();
        }
        rest.append(end.output().substring(position));
        return new Cell(code, stdout.toString(), stderr.toString(), end.error(), end.images());
    }

    CodeRunner.CellResult result(Images reader) {
        return new CodeRunner.CellResult(stdout, stderr, error, reader.read(images), error == null);
    }
}
