package dev.quarterdeck.center.rounds;

import dev.quarterdeck.api.Figure;
import dev.quarterdeck.center.figure.FigureStore;
import dev.quarterdeck.internal.CodeRunner;
import java.util.List;

/** Reads the images of one session. */
record Images(FigureStore figures, String sessionId) {

    /** One whose file is lost is left out. */
    List<CodeRunner.CellImage> read(List<Figure> named) {
        return named.stream()
                .flatMap(figure -> figures
                        .read(sessionId, figure.name())
                        .map(content -> CodeRunner.CellImage.of(figure.mime(), content))
                        .stream())
                .toList();
    }
}
