package dev.quarterdeck.code;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.Figure;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.code.kernel.CellListener;
import dev.quarterdeck.code.kernel.CellOutcome;
import dev.quarterdeck.code.kernel.Excerpt;
import dev.quarterdeck.internal.CodeRunner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the page about one cell as it runs, and whoever asked for it when it has ended. */
final class CellReport implements CellListener {
    private static final int PAGE_CHARS = 100_000;
    /** All that a cell may print. The server shortens it for the model and keeps the whole in a file. */
    private static final int MODEL_CHARS = 11_000_000;

    private static final int USER_CHARS = 1_000_000;
    private static final int MODEL_ERROR_CHARS = 6_000;
    private static final long LIVE_INTERVAL_NANOS = Duration.ofMillis(50).toNanos();
    private static final Pattern TERMINAL_CODES = Pattern.compile("\\e\\[[0-9;?]{0,40}[A-Za-z]|\\x00");

    private final String callId;
    private final String code;
    private final Consumer<Event.Emittable> show;
    private final BiFunction<byte[], String, Figure> saveFigure;
    private final Excerpt stdout = new Excerpt(USER_CHARS);
    private final Excerpt stderr = new Excerpt(USER_CHARS);
    private final Excerpt forPage = new Excerpt(PAGE_CHARS);
    private final Excerpt forModel = new Excerpt(MODEL_CHARS);
    private final List<Figure> figures = new ArrayList<>();
    private final List<Event.Display> displays = new ArrayList<>();
    private final StringBuilder unsent = new StringBuilder();
    private String unsentStream = "stdout";
    private int liveRoom = PAGE_CHARS;
    private long lastSent = System.nanoTime();
    private @Nullable String error;

    /** Announces the cell. */
    CellReport(
            String callId, String code, Consumer<Event.Emittable> show, BiFunction<byte[], String, Figure> saveFigure) {
        this.callId = callId;
        this.code = code;
        this.show = show;
        this.saveFigure = saveFigure;
        show.accept(new Event.CodeStart(callId, code));
    }

    String code() {
        return code;
    }

    void progress(Event.Progress progress) {
        show.accept(progress);
    }

    @Override
    public void output(String stream, String raw) {
        String text = plain(raw);
        forPage.append(text);
        forModel.append(text);
        (stream.equals("stderr") ? stderr : stdout).append(text);
        if (liveRoom < 0) {
            return;
        }
        if (!stream.equals(unsentStream)) {
            sendLive();
            unsentStream = stream;
        }
        liveRoom -= text.length();
        unsent.append(liveRoom < 0 ? "\n[The end of this output is shown when the cell finishes.]\n" : text);
    }

    @Override
    public void image(String mime, byte[] content) {
        figures.add(saveFigure.apply(content, mime));
    }

    @Override
    public void display(Event.Display display) {
        displays.add(new Event.Display(display.mime(), plain(display.text()), plain(display.replaces())));
    }

    @Override
    public void tick() {
        if (System.nanoTime() - lastSent >= LIVE_INTERVAL_NANOS) {
            sendLive();
        }
    }

    /** Sends the cell's one {@code code} event. */
    CellOutcome end(CellOutcome outcome) {
        error = outcome.error() == null ? null : plain(outcome.error());
        sendLive();
        show.accept(new Event.Code(
                callId, forPage.toString(), error, figures, displays, outcome.executionCount(), outcome.cutShort()));
        return outcome;
    }

    /** What the model reads, which begins with the note. */
    ToolResult forModel(String note) {
        String text = Stream.of(
                        forModel.toString().stripTrailing(),
                        figures.stream()
                                .map(figure -> "Figure shown: <" + figure.name() + ">")
                                .collect(Collectors.joining("\n")),
                        error == null ? "" : Excerpt.of(error, MODEL_ERROR_CHARS))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n\n"));
        String content = note + (text.isEmpty() ? "The cell ran and printed nothing." : text);
        return (error == null ? ToolResult.of(content) : ToolResult.error(content)).withFigures(figures);
    }

    CodeRunner.CellResult forUser(List<CodeRunner.CellImage> images) {
        return new CodeRunner.CellResult(stdout.toString(), stderr.toString(), error, images, error == null);
    }

    private void sendLive() {
        if (!unsent.isEmpty()) {
            show.accept(new Event.CodeOutput(callId, unsentStream, unsent.toString()));
            unsent.setLength(0);
            lastSent = System.nanoTime();
        }
    }

    /** The round trip through UTF-8 replaces lone surrogates, which Python allows and stores refuse. */
    private static String plain(String text) {
        return new String(TERMINAL_CODES.matcher(text).replaceAll("").getBytes(UTF_8), UTF_8);
    }
}
