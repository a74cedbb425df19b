package dev.quarterdeck.research;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.RunContext;
import dev.quarterdeck.api.RunStoppedException;
import dev.quarterdeck.api.host.TextStore;
import dev.quarterdeck.research.quote.QuoteCheck;
import dev.quarterdeck.web.Page;
import dev.quarterdeck.web.PageReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Reads sources side by side, has the model take notes on each, and checks the quotes. A failure costs one source. */
final class SourceAnalyst {
    private static final int MAX_DOCUMENT_BYTES = 50 << 20;
    private static final int PARTS_OF_A_PAGE = 2;
    private static final int PARTS_OF_A_DOCUMENT = 8;

    private record Stored(String url, String title, String hash) {}

    private final RunContext run;
    private final PageReader reader;
    private final TextStore texts;
    private final Researcher model;
    private final Semaphore calls;

    /** A document is held in memory whole while it is read, so they take turns. */
    private final Semaphore documents = new Semaphore(2);

    SourceAnalyst(RunContext run, PageReader reader, TextStore texts, Researcher model, int parallelCalls) {
        this.run = run;
        this.reader = reader;
        this.texts = texts;
        this.model = model;
        this.calls = new Semaphore(parallelCalls, true);
    }

    /** The same sources in the same order, each analysed or failed. */
    List<Source> study(int round, List<Source> sources, Researcher.Plan plan, Allowance allowance) {
        sources.forEach(source -> run.emit("found-" + source.number(), source.asEvent()));
        var tally = new Tally(round, sources.size());
        tally.advance();
        return run.parallel(sources.stream()
                .<Supplier<Source>>map(source -> () -> {
                    Source read = read(source);
                    Source ended =
                            read.wasRead() ? inTurn(calls, () -> analyse(read, plan, allowance, sources.size())) : read;
                    run.emit("ended-" + source.number(), ended.asEvent());
                    tally.advance();
                    return ended;
                })
                .toList());
    }

    private Source read(Source source) {
        Supplier<Stored> step = () -> run.step("read-" + source.number(), Stored.class, () -> {
            Page page = source.isDocument() ? readDocument(source.url()) : reader.read(source.url());
            return new Stored(page.url(), page.title(), texts.save(run.sessionId(), page.markdown()));
        });
        try {
            Stored stored = source.isDocument() ? inTurn(documents, step) : step.get();
            Source read = source.read(stored.url(), stored.title(), stored.hash());
            run.emit("stored-" + source.number(), read.asEvent());
            return read;
        } catch (ProblemException problem) {
            return source.failed(problem.getMessage());
        }
    }

    private Page readDocument(String path) throws IOException, InterruptedException {
        try (InputStream file = run.files().read(path)) {
            byte[] content = file.readNBytes(MAX_DOCUMENT_BYTES + 1);
            if (content.length > MAX_DOCUMENT_BYTES) {
                throw ProblemException.tooLarge(
                        "It is over " + (MAX_DOCUMENT_BYTES >> 20) + " MB. Upload the part that matters.");
            }
            return reader.read(path, content);
        }
    }

    private Source analyse(Source source, Researcher.Plan plan, Allowance allowance, int sourcesInRound) {
        Optional<String> text = texts.read(run.sessionId(), requireNonNull(source.textHash()));
        if (text.isEmpty()) {
            return source.failed("Its stored text is lost. Ask again to have it read anew.");
        }
        List<String> all = Excerpts.split(text.get(), allowance.partTokens(sourcesInRound));
        List<String> parts = Excerpts.mostRelevant(
                all,
                plan.outline() + " " + plan.queries(),
                Math.min(allowance.parts(sourcesInRound), source.isDocument() ? PARTS_OF_A_DOCUMENT : PARTS_OF_A_PAGE));
        var notes = new LinkedHashSet<Researcher.Note>();
        var failures = new ArrayList<String>();
        for (int i = 0; i < parts.size(); i++) {
            try {
                notes.addAll(model.notes("analyse-" + source.number() + "-" + i, plan, source, parts.get(i)));
            } catch (ProblemException problem) {
                failures.add(problem.getMessage());
            }
        }
        int analysed = parts.size() - failures.size();
        if (analysed == 0 && !failures.isEmpty()) {
            return source.failed(failures.getFirst());
        }
        return source.analysed(
                check(source, text.get(), notes),
                analysed == all.size() ? "" : "The model read " + analysed + " of its " + all.size() + " parts.");
    }

    private List<Event.Finding> check(Source source, String text, Set<Researcher.Note> notes) {
        var check = new QuoteCheck(text);
        var findings = new ArrayList<Event.Finding>();
        for (Researcher.Note note : notes) {
            Optional<QuoteCheck.Match> match = check.find(note.quote());
            var finding = new Event.Finding(
                    source.number(),
                    source.url(),
                    note.claim(),
                    match.map(QuoteCheck.Match::quote).orElse(note.quote()),
                    match.isPresent(),
                    match.map(QuoteCheck.Match::passage).orElse(null));
            run.emit("finding-" + source.number() + "-" + findings.size(), finding);
            findings.add(finding);
        }
        return findings;
    }

    private static <T> T inTurn(Semaphore turns, Supplier<T> work) {
        try {
            turns.acquire();
        } catch (InterruptedException e) {
            throw new RunStoppedException();
        }
        try {
            return work.get();
        } finally {
            turns.release();
        }
    }

    /** Names its events by the count, so that they are the same whichever source ends first. */
    private final class Tally {
        private final int round;
        private final int total;
        /** Not a monitor: an event waits for the log, which there would pin a virtual thread before Java 24. */
        private final ReentrantLock counting = new ReentrantLock();

        private int done;

        Tally(int round, int total) {
            this.round = round;
            this.total = total;
        }

        void advance() {
            counting.lock();
            try {
                run.emit("progress-" + round + "-" + done, new Event.Progress("Reading sources", done, total));
                done++;
            } finally {
                counting.unlock();
            }
        }
    }
}
