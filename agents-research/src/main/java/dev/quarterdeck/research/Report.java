package dev.quarterdeck.research;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.research.quote.QuoteCheck;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A report as it is handed out: checked, flagged, and closed by the list of the sources that it cites. */
record Report(String text, List<Citation> citations, List<Unverified> unverified) {
    private static final String SOURCES = "\n\n## Sources\n\n";
    private static final Pattern LISTED = Pattern.compile("^- \\[\\d+] .*]\\((http\\S+)\\)$", Pattern.MULTILINE);
    private static final int MAX_REASONS = 10;

    /**
     * A source that the report cites.
     *
     * @param quotes those that were found in it
     * @param passages where each of them is in the stored text
     */
    record Citation(
            int source, String url, String title, List<String> quotes, List<Event.Passage> passages, String textHash) {
        static Citation of(Source source) {
            var quotes = new LinkedHashMap<Event.Passage, String>();
            source.evidence()
                    .forEach(finding -> quotes.putIfAbsent(
                            requireNonNull(finding.passage()), QuoteCheck.withoutMarkup(finding.quote())));
            return new Citation(
                    source.number(),
                    source.url(),
                    source.title(),
                    List.copyOf(quotes.values()),
                    List.copyOf(quotes.keySet()),
                    requireNonNull(source.textHash()));
        }
    }

    /**
     * Something in the report that nothing supports.
     *
     * @param kind {@code citation} or {@code link}
     * @param target the citation, such as {@code [7]}, or the address
     */
    record Unverified(String kind, String target, String cause) {}

    static Report of(String draft, List<Source> sources) {
        var audit = new Audit(sources);
        String body = audit.flag(draft).strip();
        List<Citation> citations = audit.cited().stream().map(Citation::of).toList();
        String list = citations.stream()
                .map(cited -> "- [" + cited.source() + "] "
                        + (Addresses.isWeb(cited.url())
                                ? "[" + Markup.escape(cited.title()) + "](" + Addresses.forLink(cited.url()) + ")"
                                : Markup.code(cited.url())))
                .collect(Collectors.joining("\n"));
        return new Report(citations.isEmpty() ? body : body + SOURCES + list, citations, audit.unverified());
    }

    /** Written by code: a model with nothing to go on would answer from memory. */
    static Report withoutEvidence(List<Source> sources, List<String> problems) {
        long read = sources.stream().filter(Source::wasRead).count();
        String outcome = read == 0
                ? (sources.isEmpty() ? "No sources were found" : "No sources could be read")
                : "No sources gave a quote that passed the check (" + read + " read)";
        String reasons = Stream.concat(
                        problems.stream().map(Markup::escape),
                        sources.stream()
                                .filter(source -> source.state() == Source.State.FAILED)
                                .map(source -> Markup.code(source.url()) + ": " + Markup.escape(source.note())))
                .limit(MAX_REASONS)
                .map(reason -> "\n- " + reason)
                .collect(Collectors.joining());
        return new Report(
                (outcome
                                + ", so there is no report. Ask in other words, give the address of a page, or upload a document.\n"
                                + reasons)
                        .strip(),
                List.of(),
                List.of());
    }

    /** Says, before the list of sources, which addresses of the request the run did not get to. */
    Report mentioning(List<String> leftOut) {
        if (leftOut.isEmpty()) {
            return this;
        }
        String note =
                "\n\nThese addresses in the request were not read. A run is limited by `research.max_pages` and by"
                        + " its budget, so ask again with them:\n"
                        + leftOut.stream()
                                .map(address -> "\n- " + Markup.code(address))
                                .collect(Collectors.joining());
        int end = citations.isEmpty() ? text.length() : text.lastIndexOf(SOURCES);
        return new Report(text.substring(0, end) + note + text.substring(end), citations, unverified);
    }

    /** A draft for when the model wrote none. */
    static String listOfQuotes(String reason, List<Source> sources) {
        return "The model wrote no report. " + Markup.escape(reason) + "\n\nThese quotes were found in the sources:\n"
                + sources.stream()
                        .flatMap(source -> source.evidence().stream())
                        .map(finding -> "\n- " + Markup.code(QuoteCheck.withoutMarkup(finding.quote())) + " ["
                                + finding.source() + "]")
                        .collect(Collectors.joining());
    }

    static List<String> addressesListedIn(String report) {
        int list = report.lastIndexOf(SOURCES);
        return list < 0
                ? List.of()
                : LISTED.matcher(report.substring(list))
                        .results()
                        .map(line -> line.group(1))
                        .toList();
    }

    static String withoutCitations(String report) {
        int list = report.lastIndexOf(SOURCES);
        return (list < 0 ? report : report.substring(0, list)).replaceAll(" ?\\[[1-9]\\d{0,2}]", "");
    }
}
